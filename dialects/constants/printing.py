"""Constants as text. A compound one says how it is spelt."""

from typing import Any

from .literals import show_integer, show_string


def show_constant(value: object) -> str:
    """`[1, 2]`, `(1, True)`, `#ff`, `Constr 0 [I 1]` or `()`."""
    pieces: list[str] = []
    _write(value, pieces)
    return "".join(pieces)


def _write(value: Any, pieces: list[str]) -> None:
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
        case _ if spelling := getattr(value, "spelling", None):
            opening, separator, closing = spelling
            pieces.append(opening)
            for index, part in enumerate(value.parts()):
                if index:
                    pieces.append(separator)
                _write(part, pieces)
            pieces.append(closing)
        case _:
            pieces.append(repr(value))
