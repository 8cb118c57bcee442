"""Fail after a last effect by a `case` with no branches, which is seven bits shorter.

let _ = trace "no" () in error   ==>   case (trace "no" ()) []
"""

from ...dialects.core import Term
from ...dialects.uplc import Apply, Case, Error, uplc
from ..core import Pass, Rewrite
from .support.idioms import as_let

fail_by_case = Pass(uplc)


@fail_by_case.after(Apply)
def shorten(term: Apply, rewrite: Rewrite) -> Term | None:
    let = as_let(term)
    return Case(let.bound, ()) if let and isinstance(let.body, Error) else None
