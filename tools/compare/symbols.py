"""Constants that are not known yet: parts of the arguments, and what builtins make of them.

Note "Symbols in constants". A symbol may stand wherever a constant does, inside a list or a
`data` value too: `ConsList(x, xs)` is a list of which only the first cell is known. Equal symbols
are one object, on every path and in both programs.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, NoReturn

from ...dialects.constants import ConstantType
from ...dialects.constants.values import Compound, Undetermined

if TYPE_CHECKING:
    from .path import Path

ANY = ConstantType("any")
"""The type of an argument of a program that has no types."""

# Places in a list from here on, and formulas of this height, all play one role.
_LAST_ITEM, _LAST_FIELD, _LAST_HEIGHT = 2, 24, 5


class Gap(Exception):
    """A path cannot be followed any further, so nothing is proved of it."""


class Symbol(Undetermined):
    __slots__ = ("height", "number", "path", "role", "type", "unknowns")

    def __init__(self, path: Path, type: ConstantType, role: tuple[Any, ...]) -> None:
        self.path, self.type, self.number, self.height = path, type, next(path.numbers), 0
        self.role: int = path.roles.setdefault(role, len(path.roles))
        """Shared by symbols that a search need not tell apart."""
        self.unknowns: tuple[Unknown, ...] = ()

    def outermost(self, branch_count: int) -> object:
        return self.path.outermost(self, branch_count)

    def _inspected(self, *_: object) -> NoReturn:
        raise Gap("an evaluator looked at a constant by means of its own")

    # Python's own answers would be wrong, and in silence.
    __eq__ = __bool__ = _inspected
    __hash__ = object.__hash__


class Unknown(Symbol):
    """An argument, or a part of one."""

    __slots__ = ("is_fields", "parent", "parts", "position")

    def __init__(
        self, path: Path, type: ConstantType, name: str, parent: Unknown | None = None
    ) -> None:
        self.parent = parent
        self.parts: dict[str, Unknown] = {}
        self.position = 0
        """If it is a list, how many items come before it."""
        self.is_fields = name == "fields"
        """Whether those are the fields of a `Constr`, each of which has a role of its own."""
        super().__init__(path, type, (None if parent is None else parent.role, name))
        if parent is not None and name == "tail":
            self.position, self.is_fields = parent.position + 1, parent.is_fields
            if self.position > (_LAST_FIELD if self.is_fields else _LAST_ITEM):
                self.role = parent.role
        self.unknowns = (self,)

    def part(self, name: str, type: ConstantType) -> Unknown:
        if name not in self.parts:
            self.parts[name] = Unknown(self.path, type, name, self)
        return self.parts[name]


class Formula(Symbol):
    """A builtin or a constructor of `data` applied to operands; or, if a bool, a question.

    The questions are `equals`, `less`, `fails`, a builtin that gives a bool, and `is`: whether
    an unknown has a certain outermost form, or a certain type.
    """

    __slots__ = ("operands", "operator")

    def __init__(
        self, path: Path, type: ConstantType, operator: str, operands: tuple[Any, ...]
    ) -> None:
        symbols = [each for each in operands if isinstance(each, Symbol)]
        height = 1 + max([each.height for each in symbols], default=0)
        roles = [(each.role,) if isinstance(each, Symbol) else each for each in operands]
        super().__init__(path, type, (operator, *roles) if height < _LAST_HEIGHT else (operator,))
        self.operator, self.operands, self.height = operator, operands, height
        self.unknowns = tuple({found: None for each in symbols for found in each.unknowns})


def has_symbols(values: list[Any]) -> bool:
    pending, seen = list(values), set[int]()
    while pending:
        value = pending.pop()
        if isinstance(value, Symbol):
            return True
        if isinstance(value, Compound) and id(value) not in seen:
            seen.add(id(value))
            pending += value.links()
    return False
