"""Take apart at compile time a record, a box or a constant whose allocation is in sight.

    let r: ptr = <1| a, b> in r.1                      ==>   let r: ptr = <1| a, b> in b
    let b: ptr = I#(n) in case b of I#(m) -> f(m)      ==>   let b: ptr = I#(n) in f(n)
    switch bool (con bool True) [() -> a; () -> b]     ==>   b

The allocation stays until `ml_dead_code` finds it unused.
"""

from ....dialects.ml import Box, Const, Expr, Int, Record, Select, Unbox, Var, ml
from ...core import Rewrite
from ...generic import known_values
from ...generic.optimise.known_values import known

ml_known_values = known_values(ml)


@ml_known_values.after(Select)
def select_field(select: Select, rewrite: Rewrite) -> Expr | None:
    record = known(select.record, rewrite)
    is_there = isinstance(record, Record) and 0 <= select.index < len(record.fields)
    return record.fields[select.index] if is_there else None


@ml_known_values.rule(Unbox)
def cancel_box(unbox: Unbox, rewrite: Rewrite) -> Expr | None:
    if not isinstance(unbox.boxed, (Var, Box, Const)):
        return None
    match known(rewrite(unbox.boxed), rewrite):
        case Box(value):
            rewrite.replace(unbox.name, value)
        case Const(_, int(value)):
            rewrite.replace(unbox.name, Int(value))
        case _:
            return None
    return rewrite(unbox.body)
