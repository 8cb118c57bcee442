"""Take the head or the tail of a list only where it is used, if something else checks the list.

    let x = headList xs in let rest = tailList xs in g (f rest) x
        ==>   let rest = tailList xs in g (f rest) (headList xs)

The check is `chooseList`, or another projection: an earlier one, or one that is sure to come before
anything is logged.
"""

from ...dialects.core import Term
from ...dialects.uplc import Apply, Force, Var, uplc
from ..core import Pass, Rewrite
from .analysis.choices import as_choice
from .analysis.effects import Facts, facts
from .analysis.idioms import as_call, as_let, with_parts
from .analysis.order import evaluated_parts
from .analysis.prices import NAMING_BITS, NAMING_STEPS, STEP_BITS, prices
from .analysis.summary import Effect
from .analysis.types import PARTS

sink_projections = Pass(uplc, options=STEP_BITS)

_REACH = 60


def _projected(term: Term) -> str | None:
    name, operands = as_call(term) or ("", [])
    match operands:
        case [Var(items)] if name in PARTS["list"]:
            return items
        case _:
            return None


def _is_checked_by(term: Term, items: str, known: Facts) -> bool:
    pending = [(term, False)]
    for _ in range(_REACH):
        if not pending:
            break
        part, is_entered = pending.pop()
        if _projected(part) == items:
            return True
        if not is_entered:
            pending += [(part, True), *[(each, False) for each in evaluated_parts(part)[::-1]]]
        elif known.effect(part) is Effect.ANY:
            break
    return False


def _knowing(items: str, term: Term, rewrite: Rewrite) -> Term:
    """The notes hold the variables that are lists with a head."""
    if items in rewrite.notes:
        return rewrite(term)
    rewrite.notes[items] = True
    term = rewrite(term)
    del rewrite.notes[items]
    return term


def _choice(force: Term, rewrite: Rewrite) -> Term | None:
    choice = as_choice(force)
    if not (choice and choice.chooser == "chooseList" and type(choice.test) is Var):
        return None
    empty, other = choice.arms
    arms = rewrite(empty), _knowing(choice.test.name, other, rewrite)
    return choice.rebuilt(rewrite(choice.test), arms)


@sink_projections.rule(Apply, Force)
def sink(term: Apply | Force, rewrite: Rewrite) -> Term | None:
    if isinstance(term, Force):
        return _choice(term, rewrite)
    binding = as_let(term)
    if not (binding and (items := _projected(binding.bound))):
        return None
    known, cost, bound = facts(rewrite), prices(rewrite), rewrite(binding.bound)
    uses, here = known.uses[binding.name], known.runs_under[binding.name]
    work, there = cost.steps(binding.bound) - 1, sum([use.runs for use in uses])
    pays = len(uses) < 2 and cost.gain(NAMING_BITS, (work + NAMING_STEPS) * here - work * there) > 0
    if pays and (items in rewrite.notes or _is_checked_by(binding.body, items, known)):
        rewrite.replace(binding.name, bound)
        return rewrite(binding.body)
    return with_parts(term, bound, _knowing(items, binding.body, rewrite))
