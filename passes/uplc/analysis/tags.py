"""Tests of an integer against constants, which is how a script reads the tag of some `data`.

force (ifThenElse (equalsInteger 1 n) (delay a) (delay (case (equalsInteger 0 n) [rest, b])))
"""

from typing import NamedTuple

from ....dialects.constants import INTEGER
from ....dialects.core import Term
from ....dialects.uplc import Constant, Var
from .choices import Choice, as_choice
from .idioms import as_call

_LONGEST_CHAIN = 64


class Test(NamedTuple):
    choice: Choice
    number: int
    tag: Term
    """What is compared with the number."""
    yes: Term
    no: Term

    def rebuilt(self, yes: Term, no: Term, test: Term | None = None) -> Term:
        arms = (yes, no) if self.choice.chooser else (no, yes)
        return self.choice.rebuilt(test or self.choice.test, arms)


def as_test(term: Term, cases_constants: bool) -> Test | None:
    """A `case` is one only where it can take a `bool`."""
    choice = as_choice(term)
    if choice is None or len(choice.arms) != 2:
        return None
    name, operands = as_call(choice.test) or ("", [])
    is_on_bool = choice.chooser == "ifThenElse" if choice.chooser else cases_constants
    if name != "equalsInteger" or len(operands) != 2 or not is_on_bool:
        return None
    yes, no = choice.arms if choice.chooser else choice.arms[::-1]
    for number, tag in (operands, operands[::-1]):
        if type(number) is Constant and number.type == INTEGER and isinstance(number.value, int):
            return Test(choice, number.value, tag, yes, no)
    return None


def chain_of_tests(term: Term, cases_constants: bool) -> list[Test]:
    """Tests of one tag against different numbers, each made where the one before said no."""
    tests: list[Test] = []
    while len(tests) < _LONGEST_CHAIN and (test := as_test(term, cases_constants)):
        if tests and not (type(test.tag) is Var and test.tag == tests[0].tag):
            break
        if test.number in [each.number for each in tests]:
            break
        tests.append(test)
        term = test.no
    return tests
