"""What a register of ML holds: the types that pointers.py infers."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from functools import cache
from typing import Any

from ..constants import BUILTINS, HOLE, TYPE_ARITIES, ConstantType
from ..core import Node
from .syntax import INT, PTR, Expr, Label, Lambda, Record, Rep

_MOST_OPTIONS = 6


class Shape:
    """Of a value about which no more is known than its representation, if that."""

    __slots__ = ("rep", "site")

    def __init__(self, rep: Rep | None) -> None:
        self.rep = rep
        self.site = id(self)
        """The same for all the values that one place of the program makes."""

    def __str__(self) -> str:
        return self.rep or "anything"

    def origin(self) -> Node | None:
        return None


ANYTHING, POINTER, UNBOXED = Shape(None), Shape(PTR), Shape(INT)
OF_REP = {None: ANYTHING, PTR: POINTER, INT: UNBOXED}


class Scope(dict[str, Shape]):
    """The variables of one call of a function. `call` stands for the shapes of its arguments."""

    __slots__ = ("call", "outer")

    def __init__(self, outer: Scope | None, call: int) -> None:
        self.outer, self.call = outer, call

    def __missing__(self, name: str) -> Shape:
        scope: Any = self.outer
        while name not in scope:
            scope = scope.outer
        found = self[name] = scope[name]
        return found


class Constant(Shape):
    __slots__ = ("type",)

    def __init__(self, type: ConstantType) -> None:
        super().__init__(PTR)
        self.type = type

    def __str__(self) -> str:
        return "a constant" if self.type == HOLE else f"a constant of type {self.type}"


ARGUMENT = Constant(HOLE)


@cache
def constant(type: ConstantType) -> Shape:
    return POINTER if type == HOLE else Constant(type)


class Fields(Shape):
    __slots__ = ("fields", "record")

    def __init__(self, record: Record, fields: Sequence[Shape]) -> None:
        self.rep, self.site, self.record, self.fields = PTR, id(record), record, fields

    def __str__(self) -> str:
        return f"a record of tag {self.record.tag} with the fields {listed(self.fields)}"

    def origin(self) -> Node:
        return self.record


class Function(Shape):
    """Its result depends on its arguments, so its body stands for it.

    `given` holds the arguments of a partial application.
    """

    __slots__ = ("code", "given", "is_packed", "scope")

    def __init__(
        self,
        code: Lambda | Label,
        scope: Scope,
        is_packed: bool = False,
        given: Sequence[Shape] = (),
    ) -> None:
        self.rep, self.site, self.code, self.scope = PTR, id(code) + len(given), code, scope
        self.is_packed, self.given = is_packed, given

    @property
    def arity(self) -> int:
        return len(self.code.params) - len(self.given)

    def __str__(self) -> str:
        params = listed(self.code.params[len(self.given) :])
        return f"a {'closure' if self.is_packed else 'function'} of {params}"

    def origin(self) -> Node:
        return self.code


class Thunk(Shape):
    __slots__ = ("bound", "scope", "value")

    def __init__(self, bound: Expr, scope: Scope) -> None:
        self.rep, self.site, self.bound, self.scope = PTR, id(bound) + 1, bound, scope
        self.value: Shape | None = None

    def __str__(self) -> str:
        return "a thunk"

    def origin(self) -> Node:
        return self.bound


class Either(Shape):
    """The result of a choice. Every use must suit all its options."""

    __slots__ = ("options",)

    def __init__(self, options: Sequence[Shape]) -> None:
        self.rep, self.options = options[0].rep, options
        self.site = sum([option.site for option in options])


def options(shape: Shape) -> Sequence[Any]:
    return shape.options if isinstance(shape, Either) else (shape,)


def either(shapes: Sequence[Shape]) -> Shape:
    """Of shapes that agree in representation. An option that says nothing is left out."""
    if len(shapes) == 1:
        return shapes[0]
    known = {each.site: each for shape in shapes for each in options(shape) if each.rep}
    if len(known) > 1:
        known.pop(POINTER.site, None)
    kept = list(known.values())[:_MOST_OPTIONS]
    return Either(kept) if len(kept) > 1 else kept[0] if kept else ANYTHING


def listed(parts: Iterable[Any]) -> str:
    """The representations of some shapes or parameters."""
    return f"({', '.join([part.rep for part in parts])})"


@cache
def builtin_types(name: str) -> tuple[ConstantType, ...]:
    """The types of a builtin's arguments, and then of its result. Some are variables."""

    def read(words: list[str]) -> ConstantType:
        word = words.pop()
        return ConstantType(word, tuple([read(words) for _ in range(TYPE_ARITIES.get(word, 0))]))

    types = BUILTINS[name].signature.rpartition(".")[2].split("->")
    return tuple([read(re.findall(r"\w+", type)[::-1]) for type in types])


def is_variable(type: ConstantType) -> bool:
    return type.name not in TYPE_ARITIES


def matches(wanted: ConstantType, found: ConstantType, bound: dict[str, ConstantType]) -> bool:
    """Whether `found` may be an instance of `wanted`, whose variables are added to `bound`."""
    if found is wanted or HOLE in (found, wanted):
        return True
    if is_variable(wanted):
        return matches(bound.setdefault(wanted.name, found), found, {})
    parts = zip(wanted.arguments, found.arguments, strict=False)
    return wanted.name == found.name and all([matches(one, other, bound) for one, other in parts])


def instance(type: ConstantType, bound: dict[str, ConstantType]) -> ConstantType:
    if is_variable(type):
        return bound.get(type.name, HOLE)
    return ConstantType(type.name, tuple([instance(part, bound) for part in type.arguments]))
