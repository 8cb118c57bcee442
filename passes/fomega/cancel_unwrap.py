"""Cancel `unwrap` against `wrap`.

    unwrap (iwrap F T e)   ==>   e

The other way round, `iwrap F T (unwrap e)` is `e` only if that already has the type `ifix F T`.
"""

from ...dialects.core import Term
from ...dialects.fomega import IFix, Unwrap, Wrap, same_type
from ..core import Pass, Rewrite
from ..fir.dialects import WITH_OR_WITHOUT_LET

cancel_unwrap = Pass(WITH_OR_WITHOUT_LET)


@cancel_unwrap.after(Unwrap)
def unwrap_of_wrap(unwrap: Unwrap, rewrite: Rewrite) -> Term | None:
    return unwrap.term.term if isinstance(unwrap.term, Wrap) else None


@cancel_unwrap.rule(Wrap)
def wrap_of_unwrap(wrap: Wrap, rewrite: Rewrite) -> Term | None:
    if not isinstance(wrap.term, Unwrap):
        return None
    is_same = same_type(rewrite.type_of(wrap.term.term), IFix(wrap.pattern, wrap.argument))
    return rewrite(wrap.term.term) if is_same else None
