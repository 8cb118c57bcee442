"""Builtins as the machine calls them: on arguments that no type checker has seen.

Note "Typed values". `mkCons` must refuse an element of the wrong type even for an empty list.
So on the machine a list, an array or a pair carries its type. Other constants are plain values.
"""

from collections.abc import Callable, Sequence
from functools import cache
from typing import Any

from ..constants import (
    BOOL,
    BUILTINS,
    BYTESTRING,
    DATA,
    INTEGER,
    STRING,
    UNIT,
    ConstantType,
    Data,
    Failure,
    choose_branch,
    list_of,
    pair_of,
)
from ..constants.coins import Coins
from ..constants.curves import G1, G2, Pairing
from .syntax import Constant


class Typed:
    __slots__ = ("type", "value")

    def __init__(self, type: ConstantType, value: Any) -> None:
        self.type = type
        self.value = value


_ATOM_TYPES: dict[type, ConstantType] = {
    int: INTEGER,
    bytes: BYTESTRING,
    str: STRING,
    bool: BOOL,
    type(None): UNIT,
    **dict.fromkeys(Data.__subclasses__(), DATA),
    **{kind: ConstantType(kind.type_name) for kind in (G1, G2, Pairing, Coins)},
}
_COMPOUND_TYPES = {
    str(type): type
    for type in (
        *(list_of(DATA), list_of(pair_of(DATA, DATA))),
        *[list_of(_ATOM_TYPES[kind]) for kind in (int, bytes, G1, G2)],
        *(pair_of(DATA, DATA), pair_of(INTEGER, list_of(DATA))),
    )
}
# The type of a polymorphic builtin's result, from that of its polymorphic argument.
_RESULT_TYPES: dict[str, Callable[[ConstantType], ConstantType]] = {
    **dict.fromkeys(["mkCons", "tailList", "dropList"], lambda type: type),
    **dict.fromkeys(["headList", "fstPair", "indexArray"], lambda type: type.arguments[0]),
    "sndPair": lambda type: type.arguments[1],
    "listToArray": lambda type: ConstantType("array", type.arguments),
    "multiIndexArray": lambda type: list_of(type.arguments[0]),
}


def machine_value(type: ConstantType, value: Any) -> Any:
    return Typed(type, value) if type.arguments else value


def plain(value: Any) -> Any:
    return value.value if value.__class__ is Typed else value


def type_of(value: Any) -> ConstantType | None:
    """The type of a value of the machine; None if it is not a constant."""
    return value.type if value.__class__ is Typed else _ATOM_TYPES.get(value.__class__)


def as_constant(value: Any) -> Constant:
    """The term for a constant of the machine."""
    return Constant(
        value.type if value.__class__ is Typed else _ATOM_TYPES[type(value)], plain(value)
    )


def take_apart(value: Any, branch_count: int) -> tuple[int, tuple[Any, ...]]:
    """The branch that `case` takes on a constant, and the fields that it is applied to."""
    if value.__class__ is not Typed:
        return choose_branch(value, branch_count)
    index, fields = choose_branch(value.value, branch_count)
    if not fields:
        return index, fields
    first, second = (*value.type.arguments, value.type)[:2]
    return index, (machine_value(first, fields[0]), machine_value(second, fields[1]))


class Primitive:
    """What a builtin's signature says about its arguments and its result."""

    def __init__(self, name: str) -> None:
        self.info = BUILTINS[name]
        self.parameters = self.info.parameters
        self._result = _COMPOUND_TYPES.get(self.info.result)
        self._result_from = _RESULT_TYPES.get(name)
        self._source = 0 if self.parameters[0] == "array a" else -1
        classes = {type.name: known for known, type in _ATOM_TYPES.items() if type != DATA}
        self._classes = [classes.get(parameter) for parameter in self.parameters]

    def unpack(self, arguments: Sequence[Any]) -> Sequence[Any]:
        """The arguments as the builtin's function takes them; a failure if one is ill typed."""
        if list(map(type, arguments)) == self._classes:
            return arguments
        if self.info.name != "mkCons":
            return list(map(self._unpacked, arguments, self.parameters))
        item, items = arguments
        tail = self._unpacked(items, "list a")
        if type_of(item) != items.type.arguments[0]:
            raise Failure("mkCons: the element is not of the list's type")
        return plain(item), tail

    def _unpacked(self, argument: Any, parameter: str) -> Any:
        if parameter in ("a", "b"):
            return argument
        found = type_of(argument)
        if parameter in _COMPOUND_TYPES:
            fits = found == _COMPOUND_TYPES[parameter]
        else:
            fits = found is not None and parameter.startswith(found.name)
        if not fits:
            raise Failure(f"{self.info.name}: an argument is not of the type {parameter}")
        return plain(argument)

    def pack(self, result: Any, arguments: Sequence[Any]) -> Any:
        """The function's result as a value of the machine."""
        if self._result_from is not None:
            return machine_value(self._result_from(arguments[self._source].type), result)
        return result if self._result is None else Typed(self._result, result)


primitive = cache(Primitive)
