"""Writing C statements, with the live variables saved wherever the collector may run."""

from collections.abc import Collection, Sequence
from typing import Any

from ....dialects.core import Visitor
from ....dialects.ml import (
    Var,
)
from .c_frame import Frame
from .c_unit import Unit

# Past this, variables are saved once and for all, or the rare paths would grow quadratically.
_MOST_UNSAVED = 12


class Statements(Visitor):
    def __init__(self, unit: Unit, thunks: frozenset[str]) -> None:
        self.unit, self.thunks = unit, thunks
        self.frame = Frame(unit.identifier)
        self.lines: list[str] = []
        self.declared: dict[str, None] = {}
        self.depth = 1

    def write(self, *statements: str) -> None:
        if statements:
            self.lines.append("  " * self.depth + " ".join(statements))

    def local(self, variable: str) -> str:
        identifier = self.unit.identifier(variable)
        self.declared[identifier] = None
        return identifier

    def is_shared(self, variable: str) -> bool:
        return variable in self.unit.constants or variable in self.unit.globals

    def atom(self, atom: Any) -> str:
        if not isinstance(atom, Var):
            return self.unit.constant(atom.value)
        unit, name = self.unit, atom.name
        return unit.constants.get(name) or unit.globals.get(name) or self.frame.place(name)

    def operands(self, atoms: Sequence[Any]) -> list[str]:
        """Atoms as they are read once the slots have been reused, or pushed."""
        names = {atom.name for atom in atoms if isinstance(atom, Var)}
        self.write(*self.frame.load(names))
        frame, self.frame = self.frame, Frame(self.unit.identifier)
        operands = [self.atom(atom) for atom in atoms]
        self.frame = frame
        return operands

    def assign(self, name: str, value: str, live: Collection[str]) -> None:
        self.write(f"{self.local(name)} = {value};")
        self.frame.keep(live)
        self.frame.locals.append(name)

    def collecting(self, name: str, value: str, live: Collection[str]) -> None:
        self.frame.keep(live)
        self.write(*self.frame.save(), *self.frame.around(f"{self.local(name)} = {value};"))
        self.frame.locals.append(name)

    def rarely(self, test: str, name: str, value: str, live: Collection[str]) -> None:
        """Like `collecting`, but only if `test` holds, and leaving the variables where they are."""
        self.frame.keep(live)
        self.save_if_crowded()
        rare = self.frame.copy()
        statements = [*rare.save(reuse=False), *rare.around(f"{self.local(name)} = {value};")]
        self.write(f"if ({test}) {{", *statements, *rare.load(self.frame.locals), "}")
        self.frame.locals.append(name)

    def save_if_crowded(self) -> None:
        if self.frame.unsaved() > _MOST_UNSAVED:
            self.write(*self.frame.save())

    def forced(self, name: str, value: str, live: Collection[str]) -> None:
        self.assign(name, value, live)
        if self.thunks:
            self.rarely(f"IS_THUNK({self.local(name)})", name, f"force({self.local(name)})", live)
