"""Take apart at compile time a record, a box or a constant whose allocation is in sight.

    let r: ptr = <1| a, b> in r.1                      ==>   let r: ptr = <1| a, b> in b
    let b: ptr = I#(n) in case b of I#(m) -> f(m)      ==>   let b: ptr = I#(n) in f(n)
    switch bool (con bool True) [() -> a; () -> b]     ==>   b

The allocation stays until `ml_dead_code` finds it unused.
"""

from collections.abc import Sequence

from ....dialects.ml import (
    Atom,
    Box,
    Const,
    Expr,
    Int,
    Let,
    Record,
    Select,
    Switch,
    Unbox,
    Var,
    ml,
)
from ...core import Pass, Rewrite

ml_known_values = Pass(ml)


@ml_known_values.before(Let)
def note(let: Let, rewrite: Rewrite) -> None:
    rewrite.notes[let.name] = let.bound


@ml_known_values.rule(Select)
def select_field(select: Select, rewrite: Rewrite) -> Expr | None:
    record = _known(select.record, rewrite)
    return rewrite(record.fields[select.index]) if isinstance(record, Record) else None


@ml_known_values.rule(Unbox)
def cancel_box(unbox: Unbox, rewrite: Rewrite) -> Expr | None:
    match _known(unbox.boxed, rewrite):
        case Box(value):
            rewrite.replace(unbox.name, rewrite(value))
        case Const(_, int(value)):
            rewrite.replace(unbox.name, Int(value))
        case _:
            return None
    return rewrite(unbox.body)


@ml_known_values.rule(Switch)
def take_branch(switch: Switch, rewrite: Rewrite) -> Expr | None:
    match _known(switch.scrutinee, rewrite):
        case Record(tag, fields):
            return _branch(switch, tag, fields, rewrite)
        case Int(number) | Const(_, int(number)):
            return _branch(switch, number, (), rewrite)
        case _:
            return None


def _known(expression: Expr, rewrite: Rewrite) -> Expr:
    if not isinstance(expression, Var):
        return expression
    atom = rewrite(expression)
    return rewrite.notes.get(atom.name, atom) if isinstance(atom, Var) else atom


def _branch(switch: Switch, index: int, fields: Sequence[Atom], rewrite: Rewrite) -> Expr | None:
    if not 0 <= index < len(switch.branches) or len(switch.branches[index].params) != len(fields):
        return None
    for param, field in zip(switch.branches[index].params, fields, strict=True):
        rewrite.replace(param.name, rewrite(field))
    return rewrite(switch.branches[index].body)
