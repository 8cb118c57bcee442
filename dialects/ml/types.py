"""The types of ML's own rules: a representation, and what is in sight of a pointer's allocation."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from typing import Literal

from ..constants import INTEGER
from .shapes import builtin_types
from .syntax import INT, PTR, Clos, Expr, Lambda, Param, Record, Rep


@dataclass(frozen=True, slots=True)
class MLType:
    rep: Rep | None
    what: Literal["function", "closure", "record", "constant", "label"] | None = None
    parts: tuple[Rep, ...] | None = None
    """The parameters or the fields, where they are known."""
    result: Rep | None = None

    def __str__(self) -> str:
        return f"a {self.what}" if self.what else self.rep or "any representation"


interned = cache(MLType)
UNKNOWN, CONSTANT = MLType(None), MLType(PTR, "constant")
OF_REP = {PTR: MLType(PTR), INT: MLType(INT), None: UNKNOWN}


@cache
def builtin_reps(name: str, unboxed: bool) -> tuple[Rep, ...]:
    """The representations of a builtin's arguments, and then of its result."""
    return tuple([INT if unboxed and type == INTEGER else PTR for type in builtin_types(name)])


def reps_of(params: Sequence[Param]) -> tuple[Rep, ...]:
    return tuple([param.rep for param in params])


def listed(reps: Sequence[Rep]) -> str:
    return f"({', '.join(reps)})"


def declared(bound: Expr) -> MLType:
    """What is known of a recursive binding before it is checked."""
    match bound:
        case Lambda(params):
            return interned(PTR, "function", reps_of(params))
        case Clos(_, Lambda(params)):
            return MLType(PTR, "closure", reps_of(params))
        case Clos():
            return MLType(PTR, "closure")
        case Record():
            return MLType(PTR, "record")
        case _:
            return OF_REP[PTR]
