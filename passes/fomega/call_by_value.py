r"""Translate into IL, with every type unlifted (*Kinds Are Calling Conventions*, Fig. 5).

    /\a -> \(x : a) -> f x   ==>   Clos (/\a -> Clos (\(x : a) -> App f x))

A `/\` delays here and is erased there, so each becomes a closure.
"""

from ...dialects.fomega import fomega
from ...dialects.fomega_plus import fomega_plus
from ...dialects.il import UNLIFTED, il
from ..core import Pass
from ..il.features import BEYOND_CPS, UNSATURATED
from .into_il import translate_at

call_by_value = Pass([fomega, fomega_plus], il, removes=[BEYOND_CPS, UNSATURATED])
translate_at(UNLIFTED, call_by_value)
