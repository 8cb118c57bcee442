"""Call code directly where its closure was made in sight.

    let f = closure(c, env) in open {e} <g, env'> = f in call g(env', x)
        ==>   let f = closure(c, env) in call c(env, x)

`closure_convert` with `known_functions` puts the closure in sight of every call by name.
"""

from ...dialects.closure import Open, Pack, closure
from ...dialects.hoisted import hoisted
from ...dialects.lkq import Let, Serious, Var
from ..core import Pass, Rewrite

call_known_code = Pass([closure, hoisted])


@call_known_code.before(Let)
def note_closure(let: Let, rewrite: Rewrite) -> None:
    if isinstance(let.bound, Pack):
        rewrite.notes[let.name] = let.bound


@call_known_code.rule(Open)
def known_closure(open: Open, rewrite: Rewrite) -> Serious | None:
    pack = rewrite.notes.get(open.closure.name) if isinstance(open.closure, Var) else None
    if pack is None:
        return None
    rewrite.replace(open.hidden, rewrite(rewrite.type_of(pack.environment)))
    rewrite.replace(open.code, rewrite(pack.code))
    rewrite.replace(open.environment, rewrite(pack.environment))
    return rewrite(open.body)
