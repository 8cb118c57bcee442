"""What the interpreter and the translator must both know of a form."""

from ...constants import BUILTINS
from ..syntax import (
    Box,
    Builtin,
    Clos,
    Const,
    Expr,
    Int,
    Lambda,
    LetRec,
    Primop,
    Record,
    Reference,
    Select,
    Var,
)

WITHOUT_CALLS = frozenset({Var, Int, Const, Lambda, Clos, Box, Record, Select, Builtin, Primop})
"""At most, these force a thunk."""


def boxes_result(call: Builtin | Primop) -> bool:
    return type(call) is Builtin and BUILTINS[call.name].result == "integer"


def by_kind(let: LetRec) -> tuple[dict[str, Expr], dict[str, Expr], dict[str, Expr]]:
    """The new objects; the boxes and packs, which are what they hold; and the thunks."""
    objects, aliases, thunks = dict[str, Expr](), dict[str, Expr](), dict[str, Expr]()
    for binding in let.bindings:
        match bound := binding.bound:
            case Box() | Clos(_, Var()):
                aliases[binding.name] = bound
            case Reference():
                objects[binding.name] = bound
            case _:
                thunks[binding.name] = bound
    return objects, aliases, thunks
