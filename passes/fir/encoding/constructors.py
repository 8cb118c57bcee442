"""The constructors and matchers of encoded datatypes (*Unraveling Recursion*, Figs. 10 and 11)."""

from collections.abc import Callable
from typing import NamedTuple

from ....dialects.core import Term, Type, substitute
from ....dialects.fir import (
    Datatype,
    LetData,
    LetRecData,
    TypeVar,
    Unwrap,
    Var,
    Wrap,
    abstract,
    applied_datatype,
    arrows,
    constructor_type,
    matcher_type,
    variables,
)
from ...core import Rewrite
from .families import Layer, definitions, family, tag


class Representation(NamedTuple):
    """How one layer of a datatype is typed, built and taken apart."""

    layer: Layer
    build: Callable[[Datatype, int, list[Term], Rewrite], Term]
    """From the index of a constructor, and its fields."""
    match: Callable[[Datatype, Term, Rewrite], Term]
    """From a layer to a term of the datatype's Scott type."""


class Operation(NamedTuple):
    name: str
    type: Type
    """As the datatype's users see it."""
    definition: Term


def operations(let: LetData | LetRecData, how: Representation, rewrite: Rewrite) -> list[Operation]:
    """The constructors and matchers of a `let`, defined over the types that it stands for."""
    pattern = family(let.datatypes, how.layer) if isinstance(let, LetRecData) else None
    found: list[Operation] = []
    for datatype in let.datatypes:
        parameters = [(parameter.name, parameter.kind) for parameter in datatype.parameters]
        for index, constructor in enumerate(datatype.constructors):
            names = [rewrite.fresh("field") for _ in constructor.fields]
            value = how.build(datatype, index, variables(names), rewrite)
            value = Wrap(pattern, tag(let.datatypes, datatype), value) if pattern else value
            function = abstract([*parameters, *zip(names, constructor.fields, strict=True)], value)
            found.append(
                Operation(constructor.name, constructor_type(datatype, constructor), function)
            )
        x = rewrite.fresh("x")
        matched = how.match(datatype, Unwrap(Var(x)) if pattern else Var(x), rewrite)
        function = abstract([*parameters, (x, applied_datatype(datatype))], matched)
        found.append(Operation(datatype.matcher, matcher_type(datatype), function))
    types = definitions(let, how.layer)
    return [each._replace(definition=substitute(each.definition, types)) for each in found]


def branches(datatype: Datatype, rewrite: Rewrite) -> tuple[str, list[tuple[str, Type]]]:
    """A fresh result type, and a name and a type for the branch of each constructor."""
    result = rewrite.fresh_type("r")
    return result, [
        (rewrite.fresh(f"if{constructor.name}"), arrows(constructor.fields, TypeVar(result)))
        for constructor in datatype.constructors
    ]
