"""Test a tag first against the number that it most often is.

    case (equalsInteger 0 n) [case (equalsInteger 1 n) [c, often], seldom]
        ==>   case (equalsInteger 1 n) [case (equalsInteger 0 n) [c, seldom], often]

The numbers differ, so at most one test says yes; and if `n` is no integer, any of them fails.
"""

from operator import is_

from ...dialects.core import Term
from ...dialects.uplc import Case, Force, uplc
from ..core import Pass, Rewrite
from .analysis.effects import Facts, facts
from .analysis.prices import prices
from .analysis.tags import chain_of_tests
from .analysis.types import NEVER

order_tests = Pass(uplc)


def _rank(arm: Term, known: Facts) -> float:
    """All that can be guessed is that a script which is paid for does not fail."""
    return -known.runs(arm) if known.counts else known.type(arm) == NEVER


@order_tests.rule(Force, Case)
def order(term: Term, rewrite: Rewrite) -> Term | None:
    known, tests = facts(rewrite), chain_of_tests(term, prices(rewrite).target.cases_constants)
    ordered = sorted(tests, key=lambda test: _rank(test.yes, known))
    if all(map(is_, tests, ordered)):
        return None
    rest = rewrite(tests[-1].no)
    for test in reversed(ordered):
        rest = test.rebuilt(rewrite(test.yes), rest)
    return rest
