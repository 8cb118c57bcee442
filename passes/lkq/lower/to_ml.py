"""The way into ML for what LKQ and `hoisted` share: operations, switches and join points.

A type becomes its representation, and whatever only changes a type is erased.
"""

from collections.abc import Iterable
from typing import Any

from ....dialects import ml
from ....dialects.core import Type
from ....dialects.fomega import BuiltinType, normalise, type_spine
from ....dialects.lkq import (
    UNBOXED,
    Box,
    Builtin,
    Construct,
    Fail,
    FailWith,
    Joins,
    Jump,
    Let,
    Literal,
    Parameter,
    Primop,
    Switch,
    Trivial,
    Unbox,
    UnboxedLiteral,
    Unwrap,
    Var,
    Wrap,
)
from ...core import Pass, Rewrite


def representation(type: Type, rewrite: Rewrite | None = None) -> ml.Rep:
    return ml.INT if normalise(type) is UNBOXED else ml.PTR


def registers(names: Iterable[str], rewrite: Rewrite) -> tuple[ml.Param, ...]:
    types = rewrite.program.typing.variables
    return tuple([ml.Param(name, representation(types[name])) for name in names])


def parameter(parameter: Parameter, rewrite: Rewrite) -> ml.Param:
    return ml.Param(parameter.name, representation(parameter.type))


def atom(atom: Var | Literal | UnboxedLiteral, rewrite: Rewrite) -> ml.Atom:
    if isinstance(atom, Var):
        return ml.Var(atom.name)
    return ml.Const(atom.type, atom.value) if isinstance(atom, Literal) else ml.Int(atom.value)


def builtin(builtin: Builtin | Primop, rewrite: Rewrite) -> ml.Expr:
    form = ml.Builtin if isinstance(builtin, Builtin) else ml.Primop
    return form(builtin.name, rewrite.all(builtin.arguments))


def box(box: Box, rewrite: Rewrite) -> ml.Expr:
    return ml.Box(rewrite(box.value))


def construct(construct: Construct, rewrite: Rewrite) -> ml.Expr:
    return ml.Record(construct.tag, rewrite.all(construct.fields))


def let(let: Let, rewrite: Rewrite) -> ml.Expr:
    bound = let.bound.value if isinstance(let.bound, (Wrap, Unwrap)) else let.bound
    if isinstance(bound, Trivial):
        rewrite.replace(let.name, rewrite(bound))
        return rewrite(let.body)
    if isinstance(bound, Unbox):
        return ml.Unbox(rewrite(bound.value), let.name, rewrite(let.body))
    rep = representation(rewrite.program.typing.variables[let.name])
    return ml.Let(let.name, rep, rewrite(bound), rewrite(let.body))


def switch(switch: Switch, rewrite: Rewrite) -> ml.Expr:
    value, types = switch.scrutinee, rewrite.program.typing.variables
    head, _ = type_spine(types[value.name] if isinstance(value, Var) else rewrite.type_of(value))
    on = ml.Scrutinee.INTEGER if head is UNBOXED else ml.Scrutinee.RECORD
    if isinstance(head, BuiltinType):
        on = ml.Scrutinee(head.name)
    branches = [ml.Branch(registers(arm.names, rewrite), rewrite(arm.body)) for arm in switch.arms]
    return ml.Switch(on, rewrite(value), tuple(branches))


def joins(joins: Joins, rewrite: Rewrite) -> ml.Expr:
    labels = [
        ml.Label(label.name, rewrite.all(label.parameters), rewrite(label.body))
        for label in joins.definitions
    ]
    return ml.Join(tuple(labels), rewrite(joins.body))


def jump(jump: Jump, rewrite: Rewrite) -> ml.Expr:
    return ml.Jump(rewrite(jump.target), rewrite.all(jump.arguments))


def fail(fail: Fail | FailWith, rewrite: Rewrite) -> ml.Expr:
    return ml.Error(rewrite(fail.code) if isinstance(fail, FailWith) else ml.Int(0))


_RULES: dict[Any, tuple[Any, ...]] = {
    parameter: (Parameter,),
    atom: (Var, Literal, UnboxedLiteral),
    builtin: (Builtin, Primop),
    box: (Box,),
    construct: (Construct,),
    let: (Let,),
    switch: (Switch,),
    joins: (Joins,),
    jump: (Jump,),
    fail: (Fail, FailWith),
}


def add_local_rules(lowering: Pass) -> None:
    """The pass's own rules come first, if they are declared before this is called."""
    for rule, forms in _RULES.items():
        lowering.rule(*forms)(rule)
