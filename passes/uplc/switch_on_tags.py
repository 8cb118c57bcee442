"""Choose by a small integer in one `case`, where any other integer is an error.

    case (equalsInteger 0 n) [case (equalsInteger 2 n) [error, c], a]   ==>   case n [a, error, c]

It needs protocol 11, and that `n` is known to be an integer.
"""

from ...dialects.constants import INTEGER
from ...dialects.core import Term
from ...dialects.uplc import Case, Error, Var, uplc
from ..core import Pass, Rewrite
from .analysis.effects import facts
from .analysis.prices import STEP_BITS, prices
from .analysis.tags import Test, as_test

switch_on_tags = Pass(uplc, options=STEP_BITS)

_TEST_BITS, _TEST_STEPS, _HOLE_BITS = 33, 4, 5
_LARGEST_TAG = 64


def _tested(term: Term) -> Test | None:
    test = as_test(term, cases_constants=True) if type(term) is Case else None
    return test if test and 0 <= test.number < _LARGEST_TAG else None


@switch_on_tags.rule(Case)
def switch(case: Case, rewrite: Rewrite) -> Term | None:
    first, cost = _tested(case), prices(rewrite)
    if not (first and cost.target.cases_constants and facts(rewrite).type(first.tag) == INTEGER):
        return None
    tag, rest = first.tag, case
    arms: dict[int, Term] = {}
    while (test := _tested(rest)) and len(arms) < _LARGEST_TAG:
        if rest is not case and not (type(tag) is Var and test.tag == tag):
            break
        arms.setdefault(test.number, test.yes)
        rest = test.no
    holes = max(arms) + 1 - len(arms)
    saved = cost.gain(
        _TEST_BITS * len(arms) - _HOLE_BITS * holes, _TEST_STEPS * facts(rewrite).runs(case)
    )
    if type(rest) is not Error or saved <= 0:
        return None
    return Case(rewrite(tag), rewrite.all([arms.get(n, Error()) for n in range(max(arms) + 1)]))
