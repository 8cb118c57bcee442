"""Writing the Python of one function: its names, its charges and its tests of values.

No name or constant of the program is written into the text, so equal functions share one text.
"""

from collections.abc import Generator, Iterable
from contextlib import contextmanager
from typing import Any

from ...constants import HOLE, INTEGER, ConstantType
from ...core import Visitor
from ..misuse import class_of, fits
from ..syntax import Atom, Const, Var
from .heap import Thunk
from .held import Held
from .runtime import Runtime


class Statements(Visitor):
    """`steps` and `allocations` count what has been written, and not yet charged."""

    def __init__(self, runtime: Runtime) -> None:
        self.runtime = runtime
        self.depth: int = 2
        self.lines: list[str] = []
        self.constants: dict[str, Any] = {}
        """The globals of the text."""
        self.types: dict[str, ConstantType] = {}
        """What is beyond doubt on the present path. A `HOLE` is at least no thunk."""
        self.held = Held()
        self.steps = self.allocations = 0
        self._names: dict[str, str] = {}
        self._count = 0

    def temporary(self) -> str:
        self._count += 1
        return f"v{self._count}"

    def constant(self, value: object) -> str:
        name = self.temporary()
        self.constants[name] = value
        if type(value) is not Thunk:
            self.types[name] = INTEGER if type(value) is int else HOLE
        return name

    def name(self, variable: str) -> str:
        if variable not in self._names:
            values = self.runtime.globals
            name = self.constant(values[variable]) if variable in values else self.temporary()
            self._names[variable] = name
        return self._names[variable]

    def bind(self, variable: str) -> str:
        self.held.variables[name := self.name(variable)] = variable
        return name

    def bind_all(self, variables: Iterable[str]) -> str:
        return "".join([f"{self.bind(variable)}, " for variable in variables])

    def atom(self, atom: Any) -> str:
        if type(atom) is Var:
            return self.name(atom.name)
        name = self.constant(atom.value)
        if type(atom) is Const:
            self.types[name] = atom.type
        return name

    def atoms(self, atoms: Iterable[Atom]) -> str:
        return ", ".join([self.atom(atom) for atom in atoms])

    def line(self, text: str) -> None:
        self.lines.append(" " * self.depth + text)

    @contextmanager
    def path(self, test: str | None, is_first: bool, then: dict[str, Any]) -> Generator[None]:
        """A way through a choice, which pays for all so far. What it holds is added to `then`."""
        before = self.steps, self.allocations, dict(self.types), dict(self.held.variables)
        if test or not is_first:
            self.line(f"{'if' if is_first else 'elif'} {test}:" if test else "else:")
        outer, self.depth = self.depth, self.depth + bool(test or not is_first)
        yield
        self.charge()
        self.depth = outer
        then |= self.held.variables
        self.steps, self.allocations, self.types, self.held.variables = before

    def charge(self) -> None:
        if self.steps:
            self.line(f"runtime.steps += {self.steps}")
        if self.allocations:
            self.line(f"runtime.allocations += {self.allocations}")
        self.steps = self.allocations = 0

    def result(self, value: str, target: str | None) -> None:
        if target is None:
            self.charge()
        self.line(f"{target} = {value}" if target else f"return {value}")

    def may_be_thunk(self, value: str) -> bool:
        return self.runtime.is_lazy and value not in self.types

    def forced(self, value: str, target: str | None) -> None:
        if self.may_be_thunk(value):
            self.charge()
            if not value.isidentifier():
                self.result(value, value := target or "_")
            value = f"force({value}) if type({value}) is Thunk else {value}"
        self.result(value, target)

    def called(self, call: str, target: str | None) -> None:
        """See "Letting go" in heap.py."""
        self.result(call, target)
        if target:
            self.charge()
            self.clear(self.held.release(but=target))
            run = f"{target} = (_ := {target}[0][0].run)({target}, {target} := None)"
            self.line(run)
            self.line(f"while {target}.__class__ is tuple: {run}")

    def clear(self, variables: list[str]) -> None:
        if variables:
            self.line(f"{' = '.join(variables)} = None")

    def require(self, test: str) -> None:
        """See "Misuse" in misuse.py."""
        self.line(f"if not {test}: raise Misuse")

    def require_type(self, value: str, wanted: ConstantType) -> None:
        known, kind = self.types.get(value, HOLE), class_of(wanted)
        if known == wanted or (kind and known.name == wanted.name):
            return
        if kind:
            self.require(f"{value}.__class__ is {self.constant(kind)}")
        else:
            self.require(f"{self.constant(fits)}({value}, {self.constant(wanted)})")
        self.types[value] = wanted
