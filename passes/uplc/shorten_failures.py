"""Drop what follows a failure, and fail after a last effect by a `case` with no branches.

    let _ = trace "no" () in error x   ==>   case (trace "no" ()) []

Both fail, and the second takes fewer bits.
"""

from ...dialects.core import Term
from ...dialects.uplc import Apply, Case, Error, Force, uplc
from ..core import Pass, Rewrite
from .analysis.idioms import as_let
from .analysis.order import evaluated_parts
from .analysis.prices import prices

shorten_failures = Pass(uplc)


@shorten_failures.after(Apply, Force, Case)
def shorten(term: Term, rewrite: Rewrite) -> Term | None:
    first = evaluated_parts(term)[0]
    if isinstance(first, Error) or (isinstance(first, Case) and not first.branches):
        return first
    let = as_let(term)
    if let and isinstance(let.body, Error) and prices(rewrite).target.has_sums:
        return Case(let.bound, ())
    return None
