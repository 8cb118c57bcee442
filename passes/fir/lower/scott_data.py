r"""Replace all datatypes by their Scott encodings (*Unraveling Recursion*, Figs. 10 and 11).

    let data Bool | match where True : Bool; False : Bool in e
        ==>   (/\Bool -> \True False match -> e)
                {all r. r -> r -> r} (/\r -> \t f -> t) (/\r -> \t f -> f) (\x -> x)

All go in one pass, since none may leave the `/\` that encoding another puts around it.
"""

from ....dialects.core import Term
from ....dialects.fir import LetData, LetRecData, abstract, apply, data_kind, fir
from ....dialects.fir_plus import fir_plus
from ...core import Option, Pass, Rewrite
from ..encoding.constructors import operations
from ..encoding.families import definitions, unveil
from ..encoding.scott import scott

_WIDEST = "nest the encoding of a datatype with more constructors than this; 0 for never"
scott_data = Pass(
    [fir, fir_plus],
    removes=[LetData, LetRecData],
    options={"widest": Option(0, _WIDEST, (2, 12))},
    types=lambda type, rewrite: unveil(type, rewrite.program.root, scott(rewrite).layer),
)


@scott_data.after(LetData, LetRecData)
def encode(let: LetData | LetRecData, rewrite: Rewrite) -> Term:
    representation = scott(rewrite)
    defined = operations(let, representation, rewrite)
    types = [(datatype.name, data_kind(datatype)) for datatype in let.datatypes]
    user = abstract([*types, *[(each.name, each.type) for each in defined]], let.body)
    encodings = definitions(let, representation.layer).values()
    return apply(user, *encodings, *[each.definition for each in defined])
