"""The builtin types and their values.

Compound values are immutable by convention and are never Python tuples or lists.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import cycle
from typing import Any, ClassVar, NamedTuple, TypeAlias, TypeGuard

from .printing import show_constant
from .sharing import Linked, compared


class Failure(Exception):
    """The program failed: it reached `error`, or used a builtin outside its domain."""


class ConstantType(NamedTuple):
    name: str
    arguments: tuple[ConstantType, ...] = ()

    def __str__(self) -> str:
        parts = [f"({part})" if part.arguments else part.name for part in self.arguments]
        return " ".join([self.name, *parts])


INTEGER = ConstantType("integer")
BYTESTRING = ConstantType("bytestring")
STRING = ConstantType("string")
BOOL = ConstantType("bool")
UNIT = ConstantType("unit")
DATA = ConstantType("data")
HOLE = ConstantType("_")
"""The element type of a `[]` that nothing determines."""

TYPE_ARITIES: dict[str, int] = {
    "integer": 0,
    "bytestring": 0,
    "string": 0,
    "bool": 0,
    "unit": 0,
    "data": 0,
    "list": 1,
    "pair": 2,
    "array": 1,
    "value": 0,
    "bls12_381_G1_element": 0,
    "bls12_381_G2_element": 0,
    "bls12_381_mlresult": 0,
}


def list_of(element: ConstantType) -> ConstantType:
    return ConstantType("list", (element,))


def pair_of(first: ConstantType, second: ConstantType) -> ConstantType:
    return ConstantType("pair", (first, second))


class Compound(Linked):
    """A value with parts. Comparing and hashing use no recursion, and tell 1 from True."""

    __slots__ = ("measures",)
    type_name: ClassVar[str]
    spelling: ClassVar[tuple[str, str, str] | None] = None
    """What is written before, between and after the parts; without that, its `repr`."""
    measures: tuple[int, int, int]
    """See "Kept sizes" in measures.py."""

    def parts(self) -> tuple[Any, ...]:
        raise NotImplementedError

    def links(self) -> tuple[Any, ...]:
        return self.parts()

    def __eq__(self, other: object) -> bool:
        return compared(self, other)[0]

    def __hash__(self) -> int:
        result = 0
        pending: list[object] = [self]
        while pending:
            value = pending.pop()
            if isinstance(value, Compound):
                parts = value.parts()
                pending += parts
                value = len(parts)
            result = hash((result, value))
        return result

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), self.parts()

    def __repr__(self) -> str:
        return show_constant(self)


class ConsList(Compound):
    """A linked list. `NIL` is the only empty one."""

    __slots__ = ("head", "tail")
    type_name, spelling = "list", ("[", ", ", "]")

    def __init__(self, head: Any, tail: ConsList) -> None:
        self.head = head
        self.tail = tail

    @staticmethod
    def of(items: Iterable[Any]) -> ConsList:
        result = NIL
        for item in reversed(list(items)):
            result = ConsList(item, result)
        return result

    def parts(self) -> tuple[Any, ...]:
        return tuple(self)

    def links(self) -> tuple[Any, ...]:
        return () if self is NIL else (self.head, self.tail)

    def __bool__(self) -> bool:
        return self is not NIL

    def __iter__(self) -> Iterator[Any]:
        rest = self
        while rest is not NIL:
            yield rest.head
            rest = rest.tail

    def __reduce__(self) -> tuple[Any, ...]:
        return ConsList.of, (self.parts(),)


NIL: ConsList = object.__new__(ConsList)


class Pair(Compound):
    __slots__ = ("first", "second")
    type_name, spelling = "pair", ("(", ", ", ")")

    def __init__(self, first: Any, second: Any) -> None:
        self.first = first
        self.second = second

    def parts(self) -> tuple[Any, ...]:
        return self.first, self.second


class Array(Compound):
    __slots__ = ("items",)
    type_name, spelling = "array", ConsList.spelling

    def __init__(self, items: Iterable[Any]) -> None:
        self.items = tuple(items)

    def parts(self) -> tuple[Any, ...]:
        return self.items

    def __reduce__(self) -> tuple[Any, ...]:
        return Array, (self.items,)


class Data(Compound):
    """A value of the builtin type `data`."""

    __slots__ = ()
    type_name = "data"


class DataConstr(Data):
    __slots__ = ("fields", "tag")
    spelling = "Constr ", " ", ""

    def __init__(self, tag: int, fields: ConsList) -> None:
        self.tag = tag
        self.fields = fields

    def parts(self) -> tuple[Any, ...]:
        return self.tag, self.fields


class DataMap(Data):
    __slots__ = ("entries",)
    spelling = "Map ", " ", ""

    def __init__(self, entries: ConsList) -> None:
        self.entries = entries

    def parts(self) -> tuple[Any, ...]:
        return (self.entries,)


class DataList(Data):
    __slots__ = ("items",)
    spelling = "List ", " ", ""

    def __init__(self, items: ConsList) -> None:
        self.items = items

    def parts(self) -> tuple[Any, ...]:
        return (self.items,)


class DataInteger(Data):
    __slots__ = ("value",)
    spelling = "I ", " ", ""

    def __init__(self, value: int) -> None:
        self.value = value

    def parts(self) -> tuple[Any, ...]:
        return (self.value,)


class DataBytes(Data):
    __slots__ = ("value",)
    spelling = "B ", " ", ""

    def __init__(self, value: bytes) -> None:
        self.value = value

    def parts(self) -> tuple[Any, ...]:
        return (self.value,)


Value: TypeAlias = int | bytes | str | bool | Compound | None

_ATOMS: dict[str, type] = {
    "integer": int,
    "bytestring": bytes,
    "string": str,
    "bool": bool,
    "unit": type(None),
}


def is_constant(value: object) -> TypeGuard[Value]:
    return value is None or isinstance(value, (int, bytes, str, Compound))


def has_type(value: object, type: ConstantType) -> bool:
    if not isinstance(value, Compound):
        return value.__class__ is _ATOMS.get(type.name)
    if value.type_name != type.name:
        return False
    parts = zip(value.parts(), cycle(type.arguments), strict=False) if type.arguments else ()
    return all([has_type(part, wanted) for part, wanted in parts])


class Undetermined:
    """A constant that is found out only as far as it is inspected, as in symbolic evaluation."""

    __slots__ = ()

    def outermost(self, branch_count: int) -> object:
        """A constant on which `case` takes the same branch, with the same fields."""
        raise NotImplementedError


def choose_branch(value: object, branch_count: int) -> tuple[int, tuple[Value, ...]]:
    """The branch that `case` takes on a constant, and the fields that it is applied to."""
    fields: tuple[Value, ...] = ()
    if isinstance(value, bool):
        index, cases = int(value), 2
    elif isinstance(value, int):
        index, cases = value, branch_count
    elif value is NIL:
        index, cases = 1, 2
    elif isinstance(value, ConsList):
        index, cases, fields = 0, 2, (value.head, value.tail)
    elif isinstance(value, Pair):
        index, cases, fields = 0, 1, (value.first, value.second)
    elif value is None:
        index, cases = 0, 1
    elif isinstance(value, Undetermined):
        return choose_branch(value.outermost(branch_count), branch_count)
    else:
        raise Failure("case cannot take this value apart")
    if branch_count > cases:
        raise Failure("case has more branches than the type has cases")
    if not 0 <= index < branch_count:
        raise Failure("case has no branch for this value")
    return index, fields
