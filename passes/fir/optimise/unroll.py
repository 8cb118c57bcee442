r"""Put a copy of a small recursive function at each of its recursive calls.

    letrec !f = \x -> ... f y ... in e   ==>   letrec !f = \x -> ... (\x -> ... f y ...) y ... in e

`inline` then reduces the copy. The larger function may be too large for `specialise`.
"""

from ...generic.optimise.unfolding import unfolding
from ..dialects import WITH_LET

unroll = unfolding(WITH_LET, inside=True)
