"""What a dialect's printer would do for one node, with holes where its names and children go."""

from enum import IntEnum
from typing import Any, NamedTuple, TypeAlias

from ...dialects.core import OPEN, Dialect, Node, Printer

# Stands for the text so far, to see whether a printer's `program` gives that back as it is.
_WRITTEN = "\0"


class Break(IntEnum):
    """As in scripts/table.js."""

    LINE = 0
    SPACE = 1
    ALWAYS = 2


# Literal text; a hole, by the level that it wants; or a break, with its indent.
Instruction: TypeAlias = str | int | tuple[Break, int]


class Recording(NamedTuple):
    instructions: tuple[Instruction, ...]
    values: list[Any]
    """What fills each hole: a node or a name."""


class Recorder(Printer):
    """Put in front of a dialect's printer, it notes each call in place of writing."""

    def __init__(self, keywords: frozenset[str]) -> None:
        super().__init__(keywords)
        self.abbreviates = False
        """Whether the dialect's text may start with abbreviations of types."""
        self._instructions: list[Instruction] = []
        self._values: list[Any] = []

    def of_node(self, node: Node) -> Recording:
        self._instructions, self._values = [], []
        self.cases[node.__class__](self, node)
        return Recording(tuple(self._instructions), self._values)

    def of_program(self, root: Node) -> Recording | None:
        """None if the printer works on the text itself, so that its calls do not tell all."""
        self._instructions, self._values = [], []
        is_faithful = self.program(root) == _WRITTEN
        return Recording(tuple(self._instructions), self._values) if is_faithful else None

    def shared_types(self, root: Node) -> list[Node]:
        self.abbreviates = True
        return []

    def written(self) -> str:
        return _WRITTEN

    def text(self, text: str) -> None:
        if self._instructions and isinstance(last := self._instructions[-1], str):
            self._instructions[-1] = last + text
        elif text:
            self._instructions.append(text)

    def line(self, indent: int = 0, *, always: bool = False) -> None:
        self._instructions.append((Break.ALWAYS if always else Break.LINE, indent))

    def space(self, indent: int = 0, room: int = 0) -> None:
        self._instructions.append((Break.SPACE, indent))

    def name(self, name: str) -> None:
        self._hole(name, OPEN)

    def child(self, node: Node, level: int = OPEN) -> None:
        self._hole(node, level)

    def _hole(self, value: object, level: int) -> None:
        self._instructions.append(level)
        self._values.append(value)


class Speller(Printer):
    """Put in front of a dialect's printer, it tells how that writes a name."""

    def spelling(self, name: str) -> str:
        self._spelling = ""
        self.name(name)
        return self._spelling

    def text(self, text: str) -> None:
        self._spelling += text


def printer_overrides(dialect: Dialect, *methods: str) -> bool:
    return any(getattr(dialect.printer, name) is not getattr(Printer, name) for name in methods)


def in_front_of_printer(front: type[Printer], dialect: Dialect) -> Any:
    return type(front.__name__, (front, dialect.printer), {})(dialect.grammar.keywords)
