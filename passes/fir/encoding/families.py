"""The types that stand for datatypes (*Unraveling Recursion*, Figs. 10 and 11).

A recursive group becomes one `ifix` family, indexed by a *tag*: a Scott-encoded choice of a
datatype with its arguments. That serves mutually recursive, irregular and higher-kinded ones.
"""

from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

from ....dialects.core import Term, Type, free_type_variables, substitute
from ....dialects.core.binders.renaming import unused_type_name
from ....dialects.fir import (
    STAR,
    Datatype,
    IFix,
    KindArrow,
    LetData,
    LetRecData,
    LetType,
    Parameter,
    TypeApply,
    TypeLambda,
    TypeVar,
    data_kind,
    result_path,
)
from ....dialects.fomega import kind_arrows, type_apply

# The type of one layer of a datatype, over its parameters: a Scott type, or a sum.
Layer: TypeAlias = Callable[[Datatype], Type]


def over(parameters: Sequence[Parameter], body: Type) -> Type:
    for parameter in reversed(parameters):
        body = TypeLambda(parameter.name, parameter.kind, body)
    return body


def tag(datatypes: Sequence[Datatype], datatype: Datatype) -> Type:
    """The tag of one datatype of a group, at its own parameters."""
    arguments = [TypeVar(parameter.name) for parameter in datatype.parameters]
    choices = [Parameter(each.name, data_kind(each)) for each in datatypes]
    return over(choices, type_apply(TypeVar(datatype.name), arguments))


def family(datatypes: Sequence[Datatype], layer: Layer) -> Type:
    tag_kind = kind_arrows([data_kind(datatype) for datatype in datatypes])
    r, t = unused_type_name("rec", *datatypes), unused_type_name("tag", *datatypes)
    members = {each.name: _member(datatypes, each, TypeApply, TypeVar(r)) for each in datatypes}
    layers = [over(datatype.parameters, layer(datatype)) for datatype in datatypes]
    chosen = type_apply(TypeVar(t), [substitute(each, members) for each in layers])
    return TypeLambda(r, KindArrow(tag_kind, STAR), TypeLambda(t, tag_kind, chosen))


def _member(datatypes: Sequence[Datatype], datatype: Datatype, form: Any, function: Type) -> Type:
    r"""`\parameters -> form function tag`, with no parameter capturing a name in `function`."""
    hole = unused_type_name(
        "f", TypeVar(datatype.name), *[TypeVar(p.name) for p in datatype.parameters]
    )
    member = over(datatype.parameters, form(TypeVar(hole), tag(datatypes, datatype)))
    return substitute(member, {hole: function})


def definitions(let: LetData | LetRecData, layer: Layer) -> dict[str, Type]:
    """The type that each datatype of a `let` stands for."""
    if isinstance(let, LetData):
        return {let.datatype.name: over(let.datatype.parameters, layer(let.datatype))}
    pattern = family(let.datatypes, layer)
    return {each.name: _member(let.datatypes, each, IFix, pattern) for each in let.datatypes}


def unveil(type: Type, root: Term, layer: Layer) -> Type:
    """The type of a program, once the datatypes that escape into it are encoded."""
    closed: dict[str, Type] = {}  # from the outside in, so that no type is walked twice

    def close(type: Type) -> Type:
        return substitute(type, {name: closed[name] for name in free_type_variables(type)})

    for term in result_path(root) if free_type_variables(type) else ():
        if isinstance(term, LetType):
            closed[term.name] = close(term.definition)
        elif isinstance(term, (LetData, LetRecData)):
            closed |= {name: close(each) for name, each in definitions(term, layer).items()}
    return close(type)
