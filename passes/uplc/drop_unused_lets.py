r"""Drop a `let` whose variable is not used, if its right-hand side is pure.

    let f = \x -> x in let g = \y -> f y in e   ==>   e

What only a dropped `let` used goes in the same run.
"""

from ...dialects.core import Term
from ...dialects.uplc import Apply, Var, uplc
from ..core import Pass, Rewrite
from .analysis.effects import facts
from .analysis.idioms import as_let, with_parts

drop_unused_lets = Pass(uplc)


@drop_unused_lets.before(Var)
def note_use(variable: Var, rewrite: Rewrite) -> None:
    rewrite.notes[variable.name] = True


@drop_unused_lets.rule(Apply)
def drop(term: Apply, rewrite: Rewrite) -> Term | None:
    let = as_let(term)
    if let is None:
        return None
    # The body goes first, so that a use inside a dropped binding is never seen.
    body = rewrite(let.body)
    if let.name not in rewrite.notes and facts(rewrite).is_pure(let.bound):
        return body
    return with_parts(term, rewrite(let.bound), body)
