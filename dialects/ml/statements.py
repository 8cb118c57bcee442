"""Writing the Python that the machine runs: its names, its charges and its tests of values."""

from collections.abc import Sequence
from typing import Any

from ..constants import HOLE, INTEGER, ConstantType
from ..core import Visitor
from .held import Held
from .misuse import CLASSES
from .shapes import is_variable
from .syntax import Atom, Const, Param, Var


class Namespace:
    """The Python names of a program. `namespace` holds its constants and its top level."""

    def __init__(self, namespace: dict[str, Any], lazy: bool, metered: bool = False) -> None:
        self.namespace, self.lazy, self.metered = namespace, lazy, metered
        self.top_level: frozenset[str] = frozenset()
        self.types: dict[str, ConstantType] = {}
        """Of the Python variables that hold a constant whose type is beyond doubt."""
        self._names: dict[str, str] = {}
        self._count = 0

    def temporary(self) -> str:
        self._count += 1
        return f"v{self._count}"

    def name(self, variable: str) -> str:
        if variable not in self._names:
            self._names[variable] = self.temporary()
        return self._names[variable]

    def constant(self, value: object) -> str:
        name = self.temporary()
        self.namespace[name] = value
        return name


class Statements(Visitor):
    """`steps` and `allocations` count what has been written, and not yet charged."""

    def __init__(self, names: Namespace, depth: int) -> None:
        self.names, self.is_top_level = names, depth == 0
        self.depth: int = depth
        self.lines: list[str] = []
        self.held = Held()
        self.steps = self.allocations = 0

    def line(self, text: str) -> None:
        self.lines.append(" " * self.depth + text)

    def charge(self) -> None:
        if self.steps:
            self.line(f"steps += {self.steps}")
        if self.allocations:
            self.line(f"allocations += {self.allocations}")
        self.steps = self.allocations = 0

    def result(self, value: str, target: str | None) -> None:
        if target is None:
            self.charge()
        self.line(f"{target} = {value}" if target else f"return {value}")

    def forced(self, value: str, target: str | None) -> None:
        if self.names.lazy:
            self.charge()
            self.line(f"it = {value}")
            value = "force(it) if it.__class__ is Thunk else it"
        self.result(value, target)

    def require(self, test: str) -> None:
        """See "Misuse" in misuse.py."""
        self.line(f"if not ({test}): raise Misuse")

    def require_class(self, value: str, name: str) -> None:
        if self.names.types.get(value, HOLE).name != name:
            self.require(f"{value}.__class__ is {CLASSES[name].__name__}")

    def require_type(self, value: str, type: ConstantType) -> None:
        if is_variable(type) or self.names.types.get(value) == type:
            return
        if type.name in CLASSES and all(map(is_variable, type.arguments)):
            self.require_class(value, type.name)
        elif type.name == "data":
            self.require(f"isinstance({value}, Data)")
        else:
            self.require(f"fits({value}, {self.names.constant(type)})")

    def called(self, call: str, target: str | None) -> None:
        self.charge()
        self.result(call, target)
        if target:
            if dead := self.held.release(but=target):
                self.line(f"{' = '.join(dead)} = None")
            run = f"{target}[0][0].run({target}, {target} := None)"  # the callee alone holds it
            self.line(f"while {target}.__class__ is tuple: {target} = {run}")

    def bind(self, name: str) -> str:
        if name not in self.names.top_level:
            self.held.variables[self.names.name(name)] = name
        return self.names.name(name)

    def bind_all(self, params: Sequence[Param]) -> str:
        return "".join([f"{self.bind(param.name)}, " for param in params])

    def atom(self, atom: Any) -> str:
        if isinstance(atom, Var):
            return self.names.name(atom.name)
        name = self.names.constant(atom.value)
        self.names.types[name] = atom.type if isinstance(atom, Const) else INTEGER
        return name

    def atoms(self, atoms: Sequence[Atom]) -> str:
        return ", ".join(map(self.atom, atoms))
