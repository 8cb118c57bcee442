"""Henk's datatypes in FIR, where a constructor has its datatype's parameters and then terms.

A Henk constructor may take the parameters in another order, or hide types among its fields. It
then becomes a function that calls FIR's constructor; hidden types go into one field, as in
`all r. (all a. a -> r) -> r`.
"""

from typing import Any, NamedTuple

from ...dialects import fir
from ...dialects.core import Kind, Term, Type, substitute
from ...dialects.fir import STAR, Arrow, Forall, TypeVar, Var, abstract, apply
from ...dialects.henk import syntax as henk
from ..core import Rewrite
from .levels import Levels, outside_fomega


class Variant(NamedTuple):
    name: str
    """That of Henk's constructor."""
    constructor: fir.Constructor
    is_packed: bool
    wrapper: tuple[Type, Term] | None


class Translated(NamedTuple):
    datatype: fir.Datatype
    variants: list[Variant]


def translated(declared: henk.Datatype, rewrite: Rewrite) -> Translated:
    kind, parameters = rewrite.state(Levels).classifier(declared), list[fir.Parameter]()
    while isinstance(kind, fir.KindArrow):
        parameters.append(fir.Parameter(rewrite.fresh("a"), kind.domain))
        kind = kind.codomain
    variants = [_variant(each, parameters, rewrite) for each in declared.constructors]
    constructors = tuple(variant.constructor for variant in variants)
    matcher = rewrite.fresh(f"match_{declared.name}")
    return Translated(fir.Datatype(declared.name, (*parameters,), matcher, constructors), variants)


def _variant(
    declared: henk.Constructor, parameters: list[fir.Parameter], rewrite: Rewrite
) -> Variant:
    whole: Any = rewrite.state(Levels).classifier(declared)
    positions = henk.parameter_positions(rewrite.state(Levels).checker.variables[declared.name])
    if len(positions) != len(parameters):
        cause = "in FIR a constructor takes its datatype's parameters, and returns it at those"
        raise outside_fomega(declared, cause, rewrite)
    own = [(parameters[position].name, parameters[position].kind) for position in positions]
    type, fields = whole, list[tuple[str, Any]]()
    for name, _ in own:
        type = substitute(type.body, {type.name: TypeVar(name)})
    while isinstance(type, Arrow | Forall):
        name = rewrite.fresh("field")
        if isinstance(type, Arrow):
            fields.append((name, type.domain))
            type = type.codomain
        else:
            fields.append((name, type.kind))
            type = substitute(type.body, {type.name: TypeVar(name)})

    types = [classifier for _, classifier in fields]
    values: list[Any] = [TypeVar(x) if isinstance(t, Kind) else Var(x) for x, t in fields]
    is_packed = any(isinstance(each, Kind) for each in types)
    if not is_packed and positions == sorted(positions):
        return Variant(declared.name, fir.Constructor(declared.name, (*types,)), False, None)
    if is_packed:
        r, k = rewrite.fresh("r"), rewrite.fresh("k")
        consumer = _function_type(fields, TypeVar(r))
        types = [Forall(r, STAR, Arrow(consumer, TypeVar(r)))]
        values = [abstract([(r, STAR), (k, consumer)], apply(Var(k), *values))]
    constructor = fir.Constructor(rewrite.fresh(declared.name), (*types,))
    call = apply(Var(constructor.name), *[TypeVar(each.name) for each in parameters], *values)
    return Variant(declared.name, constructor, is_packed, (whole, abstract([*own, *fields], call)))


def _function_type(parameters: list[tuple[str, Type | Kind]], result: Type) -> Type:
    for name, each in reversed(parameters):
        result = Forall(name, each, result) if isinstance(each, Kind) else Arrow(each, result)
    return result
