r"""Inline a pure binding wherever the steps saved are worth the bits added.

    let inc = \x -> addInteger 1 x in inc (inc n)
        ==>   (\x -> addInteger 1 x) ((\x -> addInteger 1 x) n)

See "Steps against bits" in analysis/frequency.py.
"""

from ...dialects.core import Term
from ...dialects.uplc import Apply, Builtin, Constant, Delay, Lambda, Var, flat_bits, parameters
from ..core import Option, Pass, Rewrite
from .analysis.effects import facts
from .analysis.frequency import LET_BITS, LET_STEPS, STEP_BITS, TAG_BITS, VAR_BITS, frequency
from .analysis.idioms import as_let, is_var, with_parts

inline_by_cost = Pass(
    "uplc",
    options={
        "largest": Option(40, "the most nodes of a function that is copied", (0, 15, 80)),
        **STEP_BITS,
    },
)

_ONE_STEP = (Var, Constant, Builtin, Lambda, Delay)


@inline_by_cost.rule(Apply)
def inline(term: Apply, rewrite: Rewrite) -> Term | None:
    let = as_let(term)
    if let is None or not facts(rewrite).is_pure(let.bound):
        return None
    bound, usage = rewrite(let.bound), facts(rewrite)
    uses = usage.uses[let.name]
    if len(uses) == 1 and (isinstance(bound, _ONE_STEP) or uses[0] <= usage.heat[let.name]):
        rewrite.replace(let.name, bound)
    elif uses and copying_pays(let.name, bound, rewrite):
        rewrite.notes[let.name] = bound
    else:
        return with_parts(term, bound, rewrite(let.body))
    return rewrite(let.body)


@inline_by_cost.rule(Var)
def copy(variable: Var, rewrite: Rewrite) -> Term | None:
    return rewrite.copy(rewrite.notes[variable.name]) if variable.name in rewrite.notes else None


def copying_pays(name: str, bound: Term, rewrite: Rewrite) -> bool:
    if isinstance(bound, Var):
        return True
    if not isinstance(bound, _ONE_STEP) or bound.size > rewrite.options["largest"]:
        return False
    usage, arity, bits = facts(rewrite), len(parameters(bound)[0]), flat_bits(bound)
    uses, calls = usage.uses[name], usage.calls[name]
    if any(is_var(argument, name) for arguments in calls for argument in arguments):
        return False  # copying a function that is given itself might never end
    # Each parameter that meets its argument saves an application, a λ and a variable.
    met = sum(min(arity, len(arguments)) for arguments in calls)
    added = len(uses) * (bits - VAR_BITS) - met * (2 * TAG_BITS + VAR_BITS) - (LET_BITS + bits)
    saved = (LET_STEPS + 1) * met * sum(map(frequency, uses)) / len(uses)
    saved += (LET_STEPS + 1) * frequency(usage.heat[name])
    return added <= saved * rewrite.options["step_bits"]
