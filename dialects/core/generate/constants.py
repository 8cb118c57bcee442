"""Constants for generated programs. They favour the edges, where similar builtins differ."""

from typing import Any

from ...constants import (
    BOOL,
    BYTESTRING,
    DATA,
    INTEGER,
    STRING,
    UNIT,
    ConsList,
    ConstantType,
    Data,
    DataBytes,
    DataConstr,
    DataInteger,
    DataList,
    DataMap,
    Pair,
    list_of,
    pair_of,
)
from .choices import Choices

DATA_LIST, DATA_ENTRIES = list_of(DATA), list_of(pair_of(DATA, DATA))
DATA_FORMS = (DataInteger, DataBytes, DataConstr, DataList, DataMap)

_SMALL = (0, 1, 2, -1, 3, 5, 7, -2, -3, -7, 4, 10)
_BOUNDS = (2**63, 2**62, 2**64, 2**8, 2**31, 2**32, 2**7, 2**61, 10**20, 2**128)
_BYTES = (b"", b"\x00", b"a", b"ab", b"\xff", b"b", b"\x01\x02\x03", b"\x80\x00a", b"lamellae!")
_STRINGS = ("", "a", "b", "ab", "A", "λ", 'a"\\', "a\nb", " a ", "\x00", "1", "\U0001f600é", "--")
_ATOMS = ((8, INTEGER), (4, BOOL), (3, BYTESTRING), (2, STRING), (2, DATA), (1, UNIT))


def constant_type(choices: Choices, depth: int = 2) -> ConstantType:
    if depth == 0 or not choices.chance(0.22):
        return choices.weighted(_ATOMS)
    if choices.chance(0.3):
        return choices.pick([DATA_LIST, pair_of(DATA, DATA), DATA_ENTRIES])
    first = constant_type(choices, depth - 1)
    if choices.chance(0.35):
        return pair_of(first, constant_type(choices, depth - 1))
    return list_of(first)


def integer(choices: Choices) -> int:
    kind = choices.below(10)
    if kind < 7:
        return choices.pick(_SMALL)
    if kind < 9:
        return choices.between(8, 120) * choices.pick((1, 1, -1))
    return choices.pick(_BOUNDS) * choices.pick((1, 1, -1)) + choices.pick((0, -1, 1))


def constant(choices: Choices, type: ConstantType, depth: int = 2) -> Any:
    """A value of a core builtin type."""
    match type.name:
        case "integer":
            return integer(choices)
        case "bool":
            return choices.chance(0.5)
        case "bytestring":
            return choices.pick(_BYTES)
        case "string":
            return choices.pick(_STRINGS)
        case "data":
            return data(choices, choices.pick(DATA_FORMS[: 5 if depth > 0 else 2]), depth)
        case "pair":
            return Pair(*[constant(choices, part, depth) for part in type.arguments])
        case "list":
            length = choices.pick((0, 1, 2, 2, 3)[: 5 if depth > 1 else 3])
            return ConsList.of(
                [constant(choices, type.arguments[0], depth - 1) for _ in range(length)]
            )
        case _:
            return None


def data(choices: Choices, form: type[Data], depth: int = 2) -> Data:
    """A `data` constant of one of the `DATA_FORMS`."""
    if form is DataInteger:
        return DataInteger(integer(choices))
    if form is DataBytes:
        return DataBytes(choices.pick(_BYTES))
    if form is DataMap:
        return DataMap(constant(choices, DATA_ENTRIES, depth - 1))
    items = constant(choices, DATA_LIST, depth - 1)
    return DataList(items) if form is DataList else DataConstr(choices.below(3), items)
