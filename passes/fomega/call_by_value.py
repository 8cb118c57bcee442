r"""Translate into IL, with every type unlifted (*Kinds Are Calling Conventions*, Fig. 5).

    /\a -> \(x : a) -> f x   ==>   Clos (/\a -> Clos (\(x : a) -> App f x))

A `/\` delays here and is erased there, so each becomes a closure.
"""

from ...dialects.fomega import Forall, TypeAbs, fomega
from ...dialects.fomega_plus import fomega_plus
from ...dialects.il import UNLIFTED, il
from ..core import Option, Pass
from ..il.features import BEYOND_CPS, UNSATURATED
from .into_il import translate_at
from .scott_calls import scott_type, scott_value

call_by_value = Pass(
    [fomega, fomega_plus],
    il,
    removes=[BEYOND_CPS, UNSATURATED],
    options={"uncurry": Option(False, "give a Scott-encoded value all its branches in one call")},
)
call_by_value.rule(Forall)(scott_type)
call_by_value.rule(TypeAbs)(scott_value)
translate_at(UNLIFTED, call_by_value)
