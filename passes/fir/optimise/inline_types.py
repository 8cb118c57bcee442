r"""Replace each type `let` by its definition.

    let t = integer in \(x : t) -> x   ==>   \(x : integer) -> x

A type `let` is opaque, so it keeps other passes from moving code out of it. Types are shared, so
nothing is copied.
"""

from ....dialects.core import Term
from ....dialects.fir import LetType
from ...core import Pass, Rewrite
from ..dialects import WITH_LET

inline_types = Pass(WITH_LET, removes=[LetType])


@inline_types.rule(LetType)
def reveal(let: LetType, rewrite: Rewrite) -> Term:
    rewrite.replace(let.name, rewrite(let.definition))
    return rewrite(let.body)
