"""Drop the bindings and join points that nothing uses, unless evaluating them can be observed.

    let x: ptr = <0| y> in z   ==>   z

A builtin that can fail stays, and so does whatever may force a thunk.
"""

from typing import TypeVar

from ....dialects.constants import BUILTINS
from ....dialects.core import Node, free_variables
from ....dialects.ml import (
    Binding,
    Builtin,
    Expr,
    Join,
    Label,
    LazyLet,
    Let,
    LetRec,
    Primop,
    Reference,
    Select,
    Unbox,
    ml,
)
from ...core import Pass, Rewrite
from ..analysis.thunks import is_ready, suspended
from ..analysis.uses import uses, uses_in

Member = TypeVar("Member", Binding, Label)

ml_dead_code = Pass(ml)


@ml_dead_code.after(Let, LazyLet, Unbox)
def drop_binding(let: Let | LazyLet | Unbox, rewrite: Rewrite) -> Expr | None:
    bound = let.boxed if isinstance(let, Unbox) else let.bound
    if rewrite.once(uses)[let.name]:
        return None
    if not (isinstance(let, LazyLet) or _is_pure(bound, rewrite.once(suspended))):
        return None
    _forget(bound, rewrite)
    return let.body


@ml_dead_code.after(LetRec)
def drop_recursive_bindings(let: LetRec, rewrite: Rewrite) -> Expr:
    kept = _reached(let.bindings, let.body, rewrite)
    return let.set(bindings=kept) if kept else let.body


@ml_dead_code.after(Join)
def drop_labels(join: Join, rewrite: Rewrite) -> Expr:
    kept = _reached(join.labels, join.body, rewrite)
    return join.set(labels=kept) if kept else join.body


def _is_pure(expression: Expr, thunks: frozenset[str]) -> bool:
    if isinstance(expression, Builtin | Primop):  # a polymorphic one may force its result
        info = BUILTINS[expression.name]
        return info.total and not (thunks and info.type_arity)
    if isinstance(expression, Select):
        return not thunks
    return isinstance(expression, Reference) or is_ready(expression, thunks)


def _forget(dropped: Node, rewrite: Rewrite) -> None:
    """Outer bindings are visited later, so what only this used goes in the same run."""
    rewrite.once(uses).subtract(uses_in(dropped))


def _reached(members: tuple[Member, ...], body: Expr, rewrite: Rewrite) -> tuple[Member, ...]:
    unreached = {member.name: member for member in members}
    pending: list[Node] = [body]
    while pending and unreached:
        pending += [unreached.pop(n) for n in free_variables(pending.pop()) & unreached.keys()]
    for member in unreached.values():
        _forget(member, rewrite)
    return tuple([m for m in members if m.name not in unreached]) if unreached else members
