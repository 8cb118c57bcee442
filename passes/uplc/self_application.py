r"""Recurse by applying the function to itself, with no wrapper in between.

    knot s. let go = \x -> s s x in \n -> ... go m ...   ==>   knot s. \n -> ... s s m ...

The wrapper keeps a strict fixpoint from looping at once. A λ does that as well, and for nothing.
"""

from ...dialects.core import Term
from ...dialects.uplc import Apply, Lambda, uplc
from ..core import Pass, Rewrite
from .analysis.idioms import as_knot, as_let, is_self_applied, is_var, self_applied

self_application = Pass(uplc)


def is_wrapper(term: Term, name: str) -> bool:
    r"""Whether this is `\x -> s s x`."""
    if not (isinstance(term, Lambda) and isinstance(term.body, Apply)):
        return False
    return is_self_applied(term.body.function, name) and is_var(term.body.argument, term.name)


@self_application.rule(Apply)
def drop_wrapper(term: Apply, rewrite: Rewrite) -> Term | None:
    knot = as_knot(term)
    if knot is None or rewrite.program.uses[knot.name] != 2:
        return None
    let = as_let(knot.body)
    if not (let and is_wrapper(let.bound, knot.name) and isinstance(let.body, Lambda)):
        return None
    if not rewrite.program.uses[let.name]:
        return rewrite(let.body)
    rewrite.replace(let.name, self_applied(knot.name))
    return term.set(argument=knot.set(body=rewrite(let.body)))
