"""Drop what follows a failure, and fail after a last effect by a `case` with no branches.

    let _ = trace "no" () in error x   ==>   case (trace "no" ()) []

Both fail, and the second takes fewer bits.
"""

from ...dialects.core import Term
from ...dialects.uplc import Apply, Builtin, Case, Constant, Error, Force, uplc
from ..core import Pass, Rewrite
from .analysis.idioms import as_let, unwind
from .analysis.order import evaluated_parts
from .analysis.prices import prices

shorten_failures = Pass(uplc)


@shorten_failures.after(Apply, Force, Case)
def shorten(term: Term, rewrite: Rewrite) -> Term | None:
    first = evaluated_parts(term)[0]
    if isinstance(first, Error) or (isinstance(first, Case) and not first.branches):
        return first
    let, target = as_let(term), prices(rewrite).target
    if not (let and isinstance(let.body, Error) and target.has_sums):
        return None
    head, _ = unwind(let.bound)
    is_constant = isinstance(head, Constant | Builtin) and head != Builtin("trace")
    return Case(let.bound, ()) if target.cases_constants or not is_constant else None
