r"""Make a thunk a `delay`, which is forced in one step less than a λ is applied.

let join = \_ -> e in case c [join (), join ()]
    ==>   let join = delay e in case c [force join, force join]
"""

from ...dialects.core import Term
from ...dialects.uplc import Apply, Delay, Force, Lambda, Var, uplc
from ..core import Pass, Rewrite
from .analysis.effects import facts
from .analysis.idioms import as_let, with_parts

delay_thunks = Pass(uplc)


@delay_thunks.rule(Apply)
def delay(term: Apply, rewrite: Rewrite) -> Term | None:
    let, known = as_let(term), facts(rewrite)
    if not (let and isinstance(let.bound, Lambda)) or known.count(let.bound.name):
        return None
    given = [arguments[0] for arguments in known.calls(let.name)]
    if len(given) != known.count(let.name) or not all([known.is_pure(each) for each in given]):
        return None
    rewrite.notes[let.name] = True
    return with_parts(term, Delay(rewrite(let.bound.body)), rewrite(let.body))


@delay_thunks.rule(Apply)
def force(call: Apply, rewrite: Rewrite) -> Term | None:
    is_thunk = isinstance(call.function, Var) and call.function.name in rewrite.notes
    return Force(call.function) if is_thunk else None
