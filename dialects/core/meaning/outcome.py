"""What running a program gives.

Note "Observed values". Below FIR a datatype's value no longer knows its constructor's name. So
`run` first makes such a program return a `data` constant that describes its result:

    I n, B b, List [...]        an integer, a bytestring, a builtin list
    Constr 0 [B name, ...]      a constructor, by its name in UTF-8, and its fields
    Constr 1 []                 a function, or anything else that cannot be shown
    Constr 2 [B text]           a string, in UTF-8
    Constr 3 [I b]              False (0) or True (1)
    Constr 4 []                 ()
    Constr 5 [d]                the `data` constant d
    Constr 6 [first, second]    a pair

A constructor's field is put in parentheses if it is a constructor with fields or a `data`
constant.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import IntEnum, StrEnum
from typing import Any

from ...constants import DataBytes, DataConstr, DataInteger, DataList, show_constant
from ...constants.measures import check_extent

FUNCTION = "<function>"


class Observed(IntEnum):
    CONSTRUCTOR = 0
    FUNCTION = 1
    STRING = 2
    BOOL = 3
    UNIT = 4
    DATA = 5
    PAIR = 6


class Status(StrEnum):
    VALUE = "value"
    ERROR = "error"
    OUT_OF_FUEL = "out-of-fuel"


@dataclass(frozen=True, slots=True)
class Outcome:
    status: Status
    value: str
    """The result as it prints; empty unless the status is `value`."""
    log: tuple[str, ...]
    steps: int | None
    allocations: int | None = None
    budget: Mapping[str, int] | None = None
    """What the run costs on a machine that charges for it."""
    cause: str = ""
    """Why the program failed. Passes need not keep it."""
    fee: int | None = None
    """What the run and the script's size cost together, in lovelace."""
    accepted: bool | None = None
    """Whether the ledger would take this run as a success, which asks for more than a value."""
    objection: str = ""
    """Why it would not."""

    def agrees_with(self, other: "Outcome") -> bool:
        """Whether the two are the same in all that a pass must keep."""
        return (self.status, self.value, self.log) == (other.status, other.value, other.log)

    def _repr_html_(self) -> str:
        from ..text.display import as_html

        costs = {"steps": self.steps, "allocations": self.allocations, **(self.budget or {})}
        costs["lovelace"] = self.fee
        figures = [f"{cost:,} {name}" for name, cost in costs.items() if cost is not None]
        log = [f"-- trace {show_constant(message)}" for message in self.log]
        return as_html(
            ", ".join([self.status, *figures]), "\n".join([*log, self.value or self.cause])
        )

    def __str__(self) -> str:
        result = self.value if self.status is Status.VALUE else str(self.status)
        return f"{result}, with the log {list(self.log)}" if self.log else result


def show_value(constant: Any) -> str:
    check_extent(constant, "print the result")
    return show_constant(constant)


def show_observed(description: Any) -> str:
    """The text of the value that a `data` constant describes."""
    check_extent(description, "print the result")
    pieces: list[str] = []
    _write(description, pieces, is_field=False)
    return "".join(pieces)


def _write(description: Any, pieces: list[str], is_field: bool) -> None:
    if isinstance(description, (DataInteger, DataBytes)):
        pieces.append(show_constant(description.value))
    elif isinstance(description, DataList):
        _write_all("[", list(description.items), ", ", "]", pieces)
    elif not isinstance(description, DataConstr) or description.tag == Observed.FUNCTION:
        pieces.append(FUNCTION)
    elif description.tag == Observed.CONSTRUCTOR:
        name, *fields = description.fields
        opening, closing = "()" if is_field and fields else ("", "")
        _write_all(opening + name.value.decode() + " " * bool(fields), fields, " ", closing, pieces)
    elif description.tag == Observed.PAIR:
        _write_all("(", list(description.fields), ", ", ")", pieces)
    elif description.tag == Observed.STRING:
        pieces.append(show_constant(description.fields.head.value.decode()))
    elif description.tag == Observed.BOOL:
        pieces.append(show_constant(bool(description.fields.head.value)))
    elif description.tag == Observed.UNIT:
        pieces.append(show_constant(None))
    else:
        text = show_constant(description.fields.head)
        pieces.append(f"({text})" if is_field else text)


def _write_all(
    opening: str, parts: list[Any], separator: str, closing: str, pieces: list[str]
) -> None:
    pieces.append(opening)
    for index, part in enumerate(parts):
        pieces.append(separator * bool(index))
        _write(part, pieces, is_field=separator == " ")
    pieces.append(closing)
