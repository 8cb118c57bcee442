r"""Put a copy of a small recursive function at each call from outside: its first round.

    letrec !f = \x -> ... f y ... in f 0   ==>   letrec !f = ... in (\x -> ... f y ...) 0

`inline` then gives the copy its arguments, which `fold_constants` and `known_constructor` may know.
"""

from ...generic.optimise.unfolding import unfolding
from ..dialects import WITH_LET

peel = unfolding(WITH_LET, inside=False)
