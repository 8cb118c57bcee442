"""Branch on a comparison with `case`, which needs no `delay` to be lazy.

force (force ifThenElse (equalsInteger a b) (delay yes) (delay no))
    ==>   case (equalsInteger a b) [no, yes]
"""

from ...dialects.constants import BOOL
from ...dialects.core import Term
from ...dialects.uplc import Apply, Builtin, Case, Delay, Force, Script, target_of, uplc
from ..core import Pass, Rewrite
from .analysis.effects import facts

branch_on_tests = Pass(uplc)


@branch_on_tests.program
def start(script: Script, rewrite: Rewrite) -> Script:
    return rewrite(script) if target_of(rewrite.program).cases_constants else script


@branch_on_tests.after(Force)
def of_test(force: Force, rewrite: Rewrite) -> Term | None:
    """Only a `bool` will do: `case` takes other values too, and might pass fields to a branch."""
    match force.term:
        case Apply(Apply(Apply(Force(Builtin("ifThenElse")), test), Delay(yes)), Delay(no)):
            return Case(test, (no, yes)) if facts(rewrite).type(test) == BOOL else None
        case Case(test, (Delay(no), Delay(yes))):
            return Case(test, (no, yes)) if facts(rewrite).type(test) == BOOL else None
        case _:
            return None
