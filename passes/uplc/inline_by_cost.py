r"""Inline a pure binding wherever the steps saved are worth the bits added.

    let inc = \x -> addInteger 1 x in inc (inc n)
        ==>   (\x -> addInteger 1 x) ((\x -> addInteger 1 x) n)

See "Steps against bits" in analysis/prices.py.
"""

from ...dialects.core import Term
from ...dialects.uplc import Apply, Var, flat_bits, parameters
from ..core import Option, Pass, Rewrite
from .analysis.effects import facts
from .analysis.idioms import ONE_STEP, as_let, is_var, with_parts
from .analysis.prices import LET_BITS, NAMING_BITS, NAMING_STEPS, STEP_BITS, VAR_BITS, prices

inline_by_cost = Pass(
    "uplc",
    options={
        "largest": Option(40, "the most nodes of a function that is copied", (0, 15, 80)),
        **STEP_BITS,
    },
)


@inline_by_cost.rule(Apply)
def inline(term: Apply, rewrite: Rewrite) -> Term | None:
    let = as_let(term)
    if let is None or not facts(rewrite).is_pure(let.bound):
        return None
    bound, usage = rewrite(let.bound), facts(rewrite)
    uses = usage.uses[let.name]
    if len(uses) == 1 and (type(bound) in ONE_STEP or uses[0].runs <= usage.runs_under[let.name]):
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
    if type(bound) not in ONE_STEP or bound.size > rewrite.options["largest"]:
        return False
    usage, arity, bits = facts(rewrite), len(parameters(bound)[0]), flat_bits(bound)
    uses, calls = usage.uses[name], usage.calls(name)
    if any(is_var(argument, name) for arguments in calls for argument in arguments):
        return False  # copying a function that is given itself might never end
    # Each parameter that meets its argument saves an application, a λ and a variable.
    met = sum(min(arity, len(arguments)) for arguments in calls)
    added = len(uses) * (bits - VAR_BITS) - met * NAMING_BITS - (LET_BITS + bits)
    runs = met * sum([use.runs for use in uses]) / len(uses) + usage.runs_under[name]
    return prices(rewrite).gain(-added, NAMING_STEPS * runs) >= 0
