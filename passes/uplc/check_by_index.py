r"""Check the last tag that is left by using it as an index, which fails unless it is in range.

    force (ifThenElse (equalsInteger 0 n) (delay a) (delay error))
        ==>   let _ = indexByteString #00 n in a

That takes the place of a comparison and a choice, where `case` cannot take an integer yet. The
range also holds the numbers that earlier tests have ruled out, and all that have the same arm.
"""

from ...dialects.constants import BYTESTRING, INTEGER
from ...dialects.core import Term, alpha_equivalent
from ...dialects.uplc import Constant, Error, Force, Script, call_builtin, uplc
from ..core import Option, Pass, Rewrite
from .analysis.idioms import let
from .analysis.prices import prices
from .analysis.tags import Test, chain_of_tests

check_by_index = Pass(
    uplc,
    options={
        "widest": Option(8, "the most numbers in a range", (1, 2)),
        "shifts": Option(True, "also check a range that does not start at 0, after an addition"),
    },
)

_LARGEST_SHIFT = 1000


@check_by_index.program
def start(script: Script, rewrite: Rewrite) -> Script:
    target = prices(rewrite).target
    is_possible = {"indexByteString", "addInteger"} <= target.builtins
    return rewrite(script) if is_possible and not target.cases_constants else script


@check_by_index.rule(Force)
def check(term: Force, rewrite: Rewrite) -> Term | None:
    tests = chain_of_tests(term, cases_constants=False)
    if not tests or type(tests[-1].no) is not Error:
        return None
    arm, count = tests[-1].yes, len(tests) - 1
    while count and alpha_equivalent(tests[count - 1].yes, arm):
        count -= 1
    for kept in range(count, len(tests)):
        if numbers := _range(tests[:kept], tests[kept:], rewrite):
            rest = let(rewrite.fresh("_"), _index(numbers, rewrite(tests[kept].tag)), rewrite(arm))
            for test in reversed(tests[:kept]):
                rest = test.rebuilt(rewrite(test.yes), rest)
            return rest
    return None


def _range(earlier: list[Test], last: list[Test], rewrite: Rewrite) -> range | None:
    """One that has the numbers of the last tests, and no others but those of the earlier ones."""
    wanted, tested = [test.number for test in last], {test.number for test in earlier + last}
    for first in (0, min(wanted)) if rewrite.options["shifts"] else (0,):
        width = max(wanted) + 1 - first
        if 0 <= first <= min(*wanted, _LARGEST_SHIFT) and width <= rewrite.options["widest"]:
            numbers = range(first, first + width)
            if tested.issuperset(numbers):
                return numbers
    return None


def _index(numbers: range, tag: Term) -> Term:
    if numbers.start:
        tag = call_builtin("addInteger", Constant(INTEGER, -numbers.start), tag)
    return call_builtin("indexByteString", Constant(BYTESTRING, bytes(len(numbers))), tag)
