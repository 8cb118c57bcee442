"""Constants for generated programs. They favour the edges, where similar builtins differ."""

from collections.abc import Callable, Container, Sequence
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
from .choices import Choices, T

DATA_LIST, DATA_ENTRIES = list_of(DATA), list_of(pair_of(DATA, DATA))
DATA_FORMS = (DataInteger, DataBytes, DataConstr, DataList, DataMap)

_SMALL = (0, 1, 2, -1, 3, 5, 7, -2, -3, -7, 4, 10)
_BOUNDS = (2**63, 2**62, 2**64, 2**8, 2**31, 2**32, 2**7, 2**61, 10**20, 2**128)
_BYTES = (b"", b"\x00", b"a", b"ab", b"\xff", b"b", b"\x01\x02\x03", b"\x80\x00a", b"lamellae!")
_STRINGS = ("", "a", "b", "ab", "A", "λ", 'a"\\', "a\nb", " a ", "\x00", "1", "\U0001f600é", "--")
_LENGTHS = (16, 28, 32, 32, 64, 64, 100, 128, 255, 256, 300, 1024)
_LONGEST, _MOST_ITEMS, _MOST_BITS = 70_000, 1100, 4096
_MAY_BE_LONG = (BYTESTRING, STRING, DATA, list_of(INTEGER))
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


def _aimed(choices: Choices, aims: Sequence[T], usual: Sequence[T]) -> T:
    return choices.pick(aims if aims and choices.chance(0.3) else usual)


def _bytestring(choices: Choices) -> bytes:
    return _aimed(choices, choices.aims.bytestrings, _BYTES)


def long_constant(
    choices: Choices, among: Container[ConstantType] = ()
) -> tuple[ConstantType, list[Any]]:
    """A type, and two long values of it that differ only at their ends."""
    length = choices.threshold(_LENGTHS, most=_LONGEST)
    start, step = choices.below(256), choices.pick((1, 7, 0))
    first = [(start + index * step) % 256 for index in range(length)]

    def as_data(items: list[int]) -> ConsList:
        return ConsList.of(map(DataInteger, items[-_MOST_ITEMS:]))

    def as_text(items: list[int]) -> str:
        return "".join([chr(97 + item % 26) for item in items])

    makers: list[tuple[ConstantType, Callable[[list[int]], Any]]] = [
        *[(BYTESTRING, bytes)] * 3,
        *[(STRING, as_text)] * 2,
        (INTEGER, lambda items: int.from_bytes(bytes([1, *items[-_MOST_ITEMS:]]))),
        (list_of(INTEGER), lambda items: ConsList.of(items[-_MOST_ITEMS:])),
        (DATA, lambda items: DataBytes(bytes(items))),
        (DATA, lambda items: DataList(as_data(items))),
    ]
    type, make = choices.pick([each for each in makers if each[0] in among] or makers)
    return type, [make(first), make([*first[:-1], first[-1] ^ 1])]


def integer(choices: Choices) -> int:
    if choices.aims.integers and choices.chance(0.2):
        return choices.pick(choices.aims.integers) + choices.pick((0, 0, 0, 1, -1))
    if (bits := [n for n in choices.aims.integers if 8 <= n <= _MOST_BITS]) and choices.chance(
        0.05
    ):
        return 2 ** choices.pick(bits) * choices.pick((1, 1, -1, 3)) + choices.pick((0, -1, 1))
    kind = choices.below(10)
    if kind < 7:
        return choices.pick(_SMALL)
    if kind < 9:
        return choices.between(8, 120) * choices.pick((1, 1, -1))
    return choices.pick(_BOUNDS) * choices.pick((1, 1, -1)) + choices.pick((0, -1, 1))


def constant(choices: Choices, type: ConstantType, depth: int = 2) -> Any:
    """A value of a core builtin type."""
    if type in _MAY_BE_LONG and choices.chance(0.1 if choices.aims.integers else 0.008):
        return long_constant(choices, [type])[1][0]
    match type.name:
        case "integer":
            return integer(choices)
        case "bool":
            return choices.chance(0.5)
        case "bytestring":
            return _bytestring(choices)
        case "string":
            return _aimed(choices, choices.aims.strings, _STRINGS)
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
        return DataBytes(_bytestring(choices))
    if form is DataMap:
        return DataMap(constant(choices, DATA_ENTRIES, depth - 1))
    items = constant(choices, DATA_LIST, depth - 1)
    if form is DataList:
        return DataList(items)
    tags = [each for each in choices.aims.integers if 0 <= each < 2**64]
    return DataConstr(_aimed(choices, tags, range(3)), items)
