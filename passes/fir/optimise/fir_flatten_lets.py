"""Move a `let` out of the place that is evaluated first: a binding, a function or a scrutinee.

    let !x = (let !y = a in b) in e   ==>   let !y = a in let !x = b in e

The order of evaluation stays. A type `let` does not move, since it is opaque only inside.
"""

from ...core import Rewrite
from ...generic import flatten_lets
from ..dialects import WITH_LET

fir_flatten_lets = flatten_lets(WITH_LET)


@fir_flatten_lets.local
def nothing(name: str, rewrite: Rewrite) -> None:
    """What the variables stand for plays no part."""
