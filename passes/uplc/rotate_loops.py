r"""Move the `case` at the head of a loop to its calls, so that the loop is one of the branches.

    knot s. \xs -> case xs [\x rest -> ... s s rest ..., 0]
        ==>   \xs -> case xs [knot s. \x rest -> ... case rest [s s, 0] ..., 0]

Each turn saves three steps. The other branches are copied, so they must be small.
"""

from ...dialects.core import Term, free_variables
from ...dialects.uplc import Apply, Case, Lambda, Var, flat_bits, uplc
from ..core import Pass, Rewrite
from .analysis.effects import facts
from .analysis.idioms import is_var, self_applied
from .analysis.prices import NAMING_STEPS, STEP_BITS, prices

rotate_loops = Pass(uplc, options=STEP_BITS)

_LARGEST_EXIT = 20


@rotate_loops.rule(Apply)
def rotate(term: Apply, rewrite: Rewrite) -> Term | None:
    usage = facts(rewrite)
    loop = usage.loop(term)
    if loop is None or not isinstance(head := loop.body, Lambda):
        return None
    case = head.body
    if not isinstance(case, Case) or not is_var(case.scrutinee, head.name):
        return None
    turns = [each for each in case.branches if loop.name in free_variables(each)]
    exits = [each for each in case.branches if loop.name not in free_variables(each)]
    if usage.count(head.name) != 1 or len(turns) != 1 or not isinstance(turns[0], Lambda):
        return None
    if sum(each.size for each in exits) > _LARGEST_EXIT:
        return None
    added = len(usage.calls(loop.name)) * sum(map(flat_bits, exits))
    if prices(rewrite).gain(-added, NAMING_STEPS * usage.runs_under[head.name]) < 0:
        return None

    def entering(turn: Term) -> Term:
        branches = [turn if each is turns[0] else rewrite(each) for each in case.branches]
        return head.set(body=case.set(branches=branches))

    rewrite.notes[loop.name] = entering(self_applied(loop.name))
    return entering(term.set(argument=loop.set(body=rewrite(turns[0]))))


@rotate_loops.rule(Apply)
def call_through_case(call: Apply, rewrite: Rewrite) -> Term | None:
    if isinstance(call.function, Var) and call.function.name in rewrite.notes:
        return rewrite.copy(rewrite.notes[call.function.name])
    return None
