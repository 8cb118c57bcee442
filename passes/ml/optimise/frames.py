"""Continuations as values that are known at compile time, for `ml_direct_style`.

A function's last parameter stands for `RETURN`. A record that holds it, however deep, is a `Frame`:
it is never allocated, and whatever takes it apart does so at compile time.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from enum import Enum
from typing import Any, NamedTuple, TypeAlias

from ....dialects.core import walk
from ....dialects.ml import Atom, Branch, Call, Lambda, Record, Switch, Var


class NotCps(Exception):
    """The program does something with a continuation that a stack could not."""


class Return(Enum):
    """The caller's continuation, and the two parts of that closure."""

    CLOSURE, CODE, ENVIRONMENT = range(3)


class Code(NamedTuple):
    name: str


class Frame(NamedTuple):
    tag: int
    fields: tuple[Value, ...]


Value: TypeAlias = Atom | Code | Return | Frame
RETURN = Return.CLOSURE


def is_static(value: Value) -> bool:
    return isinstance(value, (Return, Frame))


def with_atoms(value: Value, change: Callable[[Atom], Any]) -> Value:
    """The value, with something else for each part that is only known at run time."""
    if isinstance(value, Frame):
        return Frame(value.tag, tuple([with_atoms(field, change) for field in value.fields]))
    return change(value) if isinstance(value, Atom) else value


def takes_a_result(code: Lambda) -> bool:
    """Whether this looks like the code of a continuation, and not of a function of no arguments.

    It matters only for one that never returns. A wrong guess ends in `NotCps`.
    """
    if len(code.params) != 2:
        return False
    last, harmless = Var(code.params[1].name), Counter[Any]()
    for node in walk(code, Call, Record, Switch):
        match node:
            case Record(_, fields):
                harmless.update(fields)
            case Call(_, args):
                harmless.update(args[-1:])
            case Switch(_, Var() as closure, [Branch([first, _], Call(Var(called), [_, _]))]):
                harmless[closure] += called == first.name
            case _:
                pass
    return sum([each == last for each in walk(code, Var)]) > harmless[last]
