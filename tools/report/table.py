"""All the versions of a program in one table, which holds what they share once.

Note "The table". Printing each version would take far longer than compiling it, though most passes
change little. So a node becomes a *row*: a template, and the rows that fill the template's holes.
Equal rows are one row, and a node that a pass left alone is not looked at again. The page lays out
only the versions on screen: see scripts/layout.js.
"""

from enum import IntEnum
from typing import NamedTuple

from ...dialects.core import ATOM
from .recording import (
    Instruction,
)


class Role(IntEnum):
    """As in scripts/table.js."""

    PLAIN = 0
    NAME = 1
    TYPE = 2
    TALL = 3
    """It takes several lines, however short it is."""


class Template(NamedTuple):
    role: Role
    level: int
    instructions: tuple[Instruction, ...]


class Table:
    """A row comes after those in its holes. Row 0 is empty."""

    def __init__(self) -> None:
        self.templates: dict[Template, int] = {}
        self.rows: dict[tuple[int, ...], int] = {}
        self.leaf(Role.PLAIN, "")

    def template(self, role: Role, level: int, instructions: tuple[Instruction, ...]) -> int:
        return self.templates.setdefault(Template(role, level, instructions), len(self.templates))

    def leaf(self, role: Role, text: str) -> int:
        return self.rows.setdefault((self.template(role, ATOM, (text,)),), len(self.rows))
