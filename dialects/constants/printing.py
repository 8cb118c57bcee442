"""Constants as text."""

from .literals import show_integer, show_string
from .values import ConsList, Data, DataBytes, DataConstr, DataInteger, DataList, DataMap, Pair

_DATA_NAMES: dict[type, str] = {
    DataConstr: "Constr",
    DataMap: "Map",
    DataList: "List",
    DataInteger: "I",
    DataBytes: "B",
}


def show_constant(value: object) -> str:
    """`[1, 2]`, `(1, True)`, `#ff`, `Constr 0 [I 1]` or `()`."""
    pieces: list[str] = []
    _write(value, pieces)
    return "".join(pieces)


def _write(value: object, pieces: list[str]) -> None:
    match value:
        case None:
            pieces.append("()")
        case bool():
            pieces.append(str(value))
        case int():
            pieces.append(show_integer(value))
        case bytes():
            pieces.append(f"#{value.hex()}")
        case str():
            pieces.append(show_string(value))
        case ConsList() | Pair():
            opening, closing = "()" if isinstance(value, Pair) else "[]"
            pieces.append(opening)
            for index, part in enumerate(value.parts()):
                if index:
                    pieces.append(", ")
                _write(part, pieces)
            pieces.append(closing)
        case Data():
            pieces.append(_DATA_NAMES[type(value)])
            for part in value.parts():
                pieces.append(" ")
                _write(part, pieces)
        case _:
            pieces.append(repr(value))
