"""Propagate copies, and drop a name that only carries a value to the very next step.

    let x: ptr = y in f(x)                      ==>   f(y)
    let x: ptr = f(y) in x                      ==>   f(y)
    let x: ptr = f(y) in switch bool x [...]    ==>   switch bool f(y) [...]

A `let` forces its value. So a copy of a variable that may hold a thunk stays.
"""

from ....dialects.ml import Expr, Let, Switch, Var, ml
from ...core import Pass, Rewrite
from ..analysis.thunks import is_ready, suspended
from ..analysis.uses import uses

ml_copies = Pass(ml)


@ml_copies.rule(Let)
def propagate(let: Let, rewrite: Rewrite) -> Expr | None:
    if not is_ready(let.bound, rewrite.once(suspended)):
        return None
    rewrite.replace(let.name, rewrite(let.bound))
    return rewrite(let.body)


@ml_copies.rule(Let)
def use_at_once(let: Let, rewrite: Rewrite) -> Expr | None:
    if is_ready(let.bound, rewrite.once(suspended)):
        return None
    match let.body:
        case Var(name) if name == let.name:
            return rewrite(let.bound)
        case Switch(_, Var(name), branches) if name == let.name and rewrite.once(uses)[name] == 1:
            return let.body.set(scrutinee=rewrite(let.bound), branches=rewrite.all(branches))
        case _:
            return None
