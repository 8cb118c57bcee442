"""Do not take apart a value that was built in sight: use what it was built from.

    let p = construct {T} 1(a) in switch p [() -> S; (x) -> jump k(x)]
        ==>   let p = construct {T} 1(a) in jump k(a)

Likewise for a box, a `wrap` and a constant. `drop_dead_code` then removes the building.
"""

from collections.abc import Sequence
from typing import Any

from ....dialects.closure import closure
from ....dialects.constants import INTEGER, Failure, choose_branch
from ....dialects.hoisted import hoisted
from ....dialects.lkq import (
    Box,
    Construct,
    Fail,
    Let,
    Literal,
    Operation,
    Serious,
    Switch,
    Then,
    Trivial,
    Unbox,
    UnboxedLiteral,
    Unwrap,
    Var,
    Wrap,
    lkq,
)
from ...core import Pass, Rewrite
from .tail_calls import tail_call

fold_known_values = Pass([lkq, closure, hoisted])
fold_known_values.after(Then)(tail_call)

_INVERSES: dict[type, type] = {Box: Unbox, Unbox: Box, Unwrap: Wrap}


def _origin(value: Trivial, rewrite: Rewrite) -> Any:
    return rewrite.notes.get(value.name) if isinstance(value, Var) else value


def _with(names: Sequence[str], values: Sequence[Trivial], body: Serious, rewrite: Rewrite) -> Any:
    for name, value in zip(names, values, strict=True):
        rewrite.replace(name, value)
    return rewrite(body)


def _cancelled(operation: Operation, rewrite: Rewrite) -> Trivial | None:
    if not isinstance(operation, Box | Unbox | Unwrap):
        return None
    origin = _origin(operation.value, rewrite)
    if isinstance(origin, _INVERSES[type(operation)]):
        return origin.value
    if isinstance(origin, UnboxedLiteral):
        return Literal(INTEGER, origin.value)
    if isinstance(origin, Literal) and isinstance(origin.value, int):
        return UnboxedLiteral(origin.value)
    return None


@fold_known_values.rule(Let)
def known_operand(let: Let, rewrite: Rewrite) -> Serious:
    bound = rewrite.notes[let.name] = rewrite(let.bound)
    if value := _cancelled(bound, rewrite):
        return _with([let.name], [value], let.body, rewrite)
    return let.set(bound=bound, body=rewrite(let.body))


@fold_known_values.rule(Switch)
def known_arm(switch: Switch, rewrite: Rewrite) -> Serious | None:
    origin = _origin(rewrite(switch.scrutinee), rewrite)
    if isinstance(origin, Construct):
        arm = switch.arms[origin.tag]
        return _with(arm.names, origin.fields, arm.body, rewrite)
    if not isinstance(origin, Literal | UnboxedLiteral):
        return None
    try:
        index, fields = choose_branch(origin.value, len(switch.arms))
    except Failure:
        return Fail()
    return None if fields else rewrite(switch.arms[index].body)
