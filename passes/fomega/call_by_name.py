r"""Translate into IL, with every type lifted (*Kinds Are Calling Conventions*, Fig. 5).

    /\a -> \(x : a) -> f x   ==>   /\(a :: TYPE PtrR Eval^L) -> Clos^L (\(x : a) -> App f x)

An argument is then evaluated only if it is needed, and at most once.
"""

from ...dialects.fomega import fomega
from ...dialects.fomega_plus import fomega_plus
from ...dialects.il import LIFTED, il
from ..core import Pass
from ..il.features import BEYOND_CPS, UNSATURATED
from .into_il import translate_at

call_by_name = Pass([fomega, fomega_plus], il, introduces=[BEYOND_CPS, UNSATURATED], lazy=True)
translate_at(LIFTED, call_by_name)
