r"""Replace all datatypes by their Scott encodings (*Unraveling Recursion*, Figs. 10 and 11).

    let data Bool | match where True : Bool; False : Bool in e
        ==>   (/\Bool -> \True False match -> e)
                {all r. r -> r -> r} (/\r -> \t f -> t) (/\r -> \t f -> f) (\x -> x)

All go in one pass, since none may leave the `/\` that encoding another puts around it.
"""

from ...dialects.core import Term
from ...dialects.fir import (
    STAR,
    Datatype,
    LetData,
    LetRecData,
    Var,
    abstract,
    apply,
    data_kind,
    fir,
    scott_type,
)
from ...dialects.fir_plus import fir_plus
from ..core import Pass, Rewrite
from .support.encoding import Representation, branches, operations
from .support.families import definitions, unveil

scott_data = Pass(
    [fir, fir_plus],
    removes=[LetData, LetRecData],
    types=lambda type, rewrite: unveil(type, rewrite.program.root, scott_type),
)


def choose_branch(datatype: Datatype, index: int, fields: list[Term], rewrite: Rewrite) -> Term:
    result, parameters = branches(datatype, rewrite)
    return abstract([(result, STAR), *parameters], apply(Var(parameters[index][0]), *fields))


def itself(datatype: Datatype, value: Term, rewrite: Rewrite) -> Term:
    return value


SCOTT = Representation(scott_type, choose_branch, match=itself)


@scott_data.after(LetData, LetRecData)
def encode(let: LetData | LetRecData, rewrite: Rewrite) -> Term:
    defined = operations(let, SCOTT, rewrite)
    types = [(datatype.name, data_kind(datatype)) for datatype in let.datatypes]
    user = abstract([*types, *[(each.name, each.type) for each in defined]], let.body)
    return apply(
        user, *definitions(let, scott_type).values(), *[each.definition for each in defined]
    )
