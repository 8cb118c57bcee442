"""One layer of a datatype as a sum of products."""

from ....dialects.core import Term, Type
from ....dialects.fir import (
    STAR,
    Arrow,
    Constructor,
    Datatype,
    Forall,
    TypeVar,
    Var,
    abstract,
    apply,
    normalise,
    variables,
)
from ....dialects.fomega_plus import Arm, Construct, Match, Product, Sum
from ...core import Rewrite
from .constructors import Representation, branches


def wrapped_function(datatype: Datatype) -> Type | None:
    """A datatype that only wraps a function, as many a monad does, is that function."""
    match datatype.constructors:
        case [Constructor(fields=[field])] if isinstance(normalise(field), (Arrow, Forall)):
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


SUMS = Representation(sum_type, construct, inspect)
