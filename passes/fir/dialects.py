"""The dialects that share a rewrite, and the forms that passes treat alike."""

from ...dialects.fir import (
    Apply,
    Instantiate,
    Lambda,
    Let,
    LetData,
    LetRec,
    LetRecData,
    NonStrictLet,
    TypeAbs,
    fir,
)
from ...dialects.fir_plus import fir_plus
from ...dialects.fomega import fomega
from ...dialects.fomega_plus import Recursive, fomega_plus

WITH_LET = (fir, fir_plus)
WITH_OR_WITHOUT_LET = (*WITH_LET, fomega, fomega_plus)

Abstraction = Lambda | TypeAbs
Application = Apply | Instantiate
Group = LetRec | Recursive

# The `let`s whose body has the type of the whole, so that a context may move into it. A type
# `let` is not one: its name is opaque inside it, and stands for its definition outside.
OpenLet = Let | NonStrictLet | LetRec | Recursive | LetData | LetRecData
