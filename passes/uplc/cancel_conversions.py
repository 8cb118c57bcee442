"""Use a value again, rather than convert it back from or to `data`.

    let n = unIData d in f (iData n)   ==>   let n = unIData d in f d

The first conversion stays, since it may fail.
"""

from ...dialects.core import Term
from ...dialects.uplc import Apply, Builtin, Var, uplc
from ..core import Pass, Rewrite
from .analysis.effects import facts

cancel_conversions = Pass(uplc)

_READERS = {
    "iData": "unIData",
    "bData": "unBData",
    "listData": "unListData",
    "mapData": "unMapData",
}
_INVERSES = _READERS | {reader: writer for writer, reader in _READERS.items()}


@cancel_conversions.rule(Apply)
def reuse(call: Apply, rewrite: Rewrite) -> Term | None:
    if not (isinstance(call.function, Builtin) and isinstance(call.argument, Var)):
        return None
    match facts(rewrite).bound.get(call.argument.name):
        case Apply(Builtin(first), Var() as original):
            return original if _INVERSES.get(first) == call.function.name else None
        case _:
            return None
