"""Cutting long runs of bindings out of a function, since C compilers are slow on a huge one.

A run becomes a C function of its own. It finds its variables in the caller's slots, just below its
own, and leaves those that the rest needs in its first slots, which then become the caller's.
"""

from collections.abc import Collection
from typing import Any, NamedTuple

from ....dialects.core import free_variables
from ....dialects.ml import (
    Error,
    Expr,
    Join,
    Jump,
    LazyLet,
    Let,
    LetRec,
    Record,
    Switch,
    Unbox,
    Var,
)
from .c_frame import Frame

COMPOUND = (Let, LazyLet, LetRec, Unbox, Switch, Join, Jump, Error)
_SHORTEST, _LONGEST = 30, 100
MOST_LINES = 200
"""A function is cut only once it is this long."""


class Run(NamedTuple):
    bindings: Expr
    """They end with `end`."""
    end: Record
    """It holds the variables of the run that `rest` needs."""
    rest: Expr


def first_run(expression: Any) -> Run | None:
    """The bindings without control flow that an expression starts with, if they are many."""
    lets: list[Any] = []
    while len(lets) < _LONGEST and isinstance(expression, Let | LazyLet | LetRec | Unbox):
        if isinstance(expression, Let) and isinstance(expression.bound, COMPOUND):
            break
        lets.append(expression)
        expression = expression.body
    if len(lets) < _SHORTEST:
        return None
    needed = free_variables(expression)
    bound = [name for let in lets for _, name in let.bound_names()]
    end = Record(0, tuple([Var(name) for name in bound if name in needed]))
    bindings: Expr = end
    for let in reversed(lets):
        bindings = let.set(body=bindings)
    return Run(bindings, end, expression)


def handed_over(frame: Frame, wanted: Collection[str], live: Collection[str]) -> dict[str, str]:
    """For each variable that a run wants: its slot, as the run sees it. The dead ones leave."""
    size = len(frame.slots)
    places = {n: f"sp[{i - size}]" for i, n in enumerate(frame.slots) if n and n in wanted}
    frame.slots = [name if name in live else None for name in frame.slots]
    return places
