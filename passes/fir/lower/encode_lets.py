r"""Encode bindings as abstractions that are applied at once (*Unraveling Recursion*, Fig. 7).

    let t = integer; !x : T = a in e   ==>   (/\t -> (\(x : T) -> e) a) {integer}

Datatypes must have gone first, since none may leave the `/\` of a type binding.
"""

from ....dialects.core import Term
from ....dialects.fir import (
    Apply,
    Instantiate,
    Lambda,
    Let,
    LetData,
    LetRec,
    LetRecData,
    LetType,
    NonStrictLet,
    TypeAbs,
    fir,
)
from ....dialects.fir_plus import fir_plus
from ....dialects.fomega import fomega
from ....dialects.fomega_plus import fomega_plus
from ...core import Pass, Rewrite, without

encode_lets = Pass(
    source=[fir, fir_plus],
    target=[fomega, fomega_plus],
    requires=without(NonStrictLet, LetRec, LetData, LetRecData),
)


@encode_lets.after(Let)
def term_binding(let: Let, rewrite: Rewrite) -> Term:
    return Apply(Lambda(let.name, let.type, let.body), let.bound)


@encode_lets.after(LetType)
def type_binding(let: LetType, rewrite: Rewrite) -> Term:
    return Instantiate(TypeAbs(let.name, let.kind, let.body), let.definition)
