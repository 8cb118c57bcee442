"""Skip several items of a list at once, where the next one must be there.

    headList (tailList (tailList (tailList xs)))   ==>   headList (dropList 3 xs)

`dropList` gives an empty list where `tailList` would have failed, and then the last call fails.
"""

from ...dialects.constants import INTEGER
from ...dialects.core import Term
from ...dialects.uplc import Apply, Case, Constant, Script, call_builtin, target_of, uplc
from ..core import Pass, Rewrite
from .analysis.effects import facts
from .analysis.idioms import as_call
from .analysis.prices import STEP_BITS, prices

skip_fields = Pass(uplc, options=STEP_BITS)

_TAIL_BITS, _DROP_BITS, _DROP_STEPS = 16, 38, 4


@skip_fields.program
def start(script: Script, rewrite: Rewrite) -> Script:
    return rewrite(script) if "dropList" in target_of(rewrite.program).builtins else script


def _dropped(term: Term, runs: float, rewrite: Rewrite) -> Term | None:
    count, cost = 0, prices(rewrite)
    while (found := as_call(term)) and found[0] == "tailList" and len(found[1]) == 1:
        term, count = found[1][0], count + 1
    if count < 2:
        return None
    steps = count * (2 + cost.call_steps("tailList")) - _DROP_STEPS - cost.call_steps("dropList")
    if cost.gain(count * _TAIL_BITS - _DROP_BITS, steps * runs) <= 0:
        return None
    return call_builtin("dropList", Constant(INTEGER, count), rewrite(term))


@skip_fields.rule(Apply)
def before_builtin(call: Apply, rewrite: Rewrite) -> Term | None:
    if as_call(call.function) not in (("headList", []), ("tailList", [])):
        return None
    rest = _dropped(call.argument, facts(rewrite).runs(call), rewrite)
    return rest and call.set(argument=rest)


@skip_fields.rule(Case)
def before_case(case: Case, rewrite: Rewrite) -> Term | None:
    """With no branch for the empty list."""
    rest = (
        _dropped(case.scrutinee, facts(rewrite).runs(case), rewrite)
        if len(case.branches) == 1
        else None
    )
    return rest and case.set(scrutinee=rest, branches=rewrite.all(case.branches))
