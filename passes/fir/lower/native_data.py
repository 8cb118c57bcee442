r"""Replace all datatypes by sums of products (*Unraveling Recursion* §7).

    let data Maybe | match where Nothing : Maybe; Just : integer -> Maybe in e
        ==>   e, with   construct (sop [] [integer]) 0 []                       for Nothing
                        \x -> construct (sop [] [integer]) 1 [x]                for Just
                        \m -> /\r -> \n j -> inspect r m [() -> n; (x) -> j x]  for match

So `inline` finds a redex at each saturated use, whatever its budget. The alternative is
`scott_data`. Recursive datatypes are `ifix` families here too.
"""

from ....dialects.core import Term, Type
from ....dialects.fir import (
    STAR,
    Arrow,
    Constructor,
    Datatype,
    Forall,
    LetData,
    LetRecData,
    TypeVar,
    Var,
    abstract,
    apply,
    fir,
    normalise,
    variables,
)
from ....dialects.fir_plus import fir_plus
from ....dialects.fomega_plus import Arm, Construct, Match, Product, Sum
from ...core import Pass, Rewrite
from ..encoding.constructors import Representation, branches, operations
from ..encoding.families import definitions, unveil

native_data = Pass(
    [fir, fir_plus],
    fir_plus,
    removes=[LetData, LetRecData],
    introduces=[Construct, Match],
    types=lambda type, rewrite: unveil(type, rewrite.program.root, sum_type),
)


def wrapped_function(datatype: Datatype) -> Type | None:
    """A datatype that only wraps a function, as many a monad does, is that function."""
    match datatype.constructors:
        case [Constructor(fields=[field])] if isinstance(normalise(field), Arrow | Forall):
            return field
        case _:
            return None


def sum_type(datatype: Datatype) -> Type:
    products = tuple(Product(constructor.fields) for constructor in datatype.constructors)
    return wrapped_function(datatype) or Sum(products)


def construct(datatype: Datatype, index: int, fields: list[Term], rewrite: Rewrite) -> Term:
    if wrapped_function(datatype):
        return fields[0]
    return Construct(sum_type(datatype), index, tuple(fields))


def inspect(datatype: Datatype, value: Term, rewrite: Rewrite) -> Term:
    result, parameters = branches(datatype, rewrite)
    if wrapped_function(datatype):
        return abstract([(result, STAR), *parameters], apply(Var(parameters[0][0]), value))
    arms: list[Arm] = []
    for (branch, _), constructor in zip(parameters, datatype.constructors, strict=True):
        names = tuple(rewrite.fresh("field") for _ in constructor.fields)
        arms.append(Arm(names, apply(Var(branch), *variables(names))))
    return abstract([(result, STAR), *parameters], Match(TypeVar(result), value, tuple(arms)))


@native_data.rule(LetData, LetRecData)
def encode(let: LetData | LetRecData, rewrite: Rewrite) -> Term:
    for name, definition in definitions(let, sum_type).items():
        rewrite.replace(name, rewrite(definition))
    for each in operations(let, Representation(sum_type, construct, inspect), rewrite):
        rewrite.replace(each.name, rewrite(each.definition))
    return rewrite(let.body)
