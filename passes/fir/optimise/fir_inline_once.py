"""Move a strict binding to its only use, where nothing but pure terms come between.

    let !x = f 1 in let !y = g 2 in addInteger x y   ==>   addInteger (f 1) (g 2)

Unlike `inline`, this moves effects, but never past another: their order stays.
"""

from ...generic import inline_once
from ..analysis.purity import purity_of
from ..dialects import WITH_LET

fir_inline_once = inline_once(WITH_LET)
fir_inline_once.local(purity_of)
