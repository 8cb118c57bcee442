"""The printer that is derived from the templates. A dialect may override any form's case."""

from collections.abc import Iterable
from enum import Enum
from typing import Any

from .errors import abbreviated
from .node import Node, TypeLevel
from .sharing import large_shared_types
from .template import OPEN, Hole, Part, Section, holes
from .tokens import show_name
from .visitor import Visitor, on

WIDTH = 100
# Indentation stops here, so that the text of a deep program is linear in its size.
_DEEPEST_INDENT = 48
_LARGEST_LINE = 48
_BRIEF_PIECES = 300
_LARGEST_WHOLE_TYPE = 5000


class _Enough(Exception):
    pass


class Printer(Visitor):
    """A case writes one node through `text`, `line`, `name` and `child`."""

    def __init__(self, keywords: frozenset[str] = frozenset()) -> None:
        self.keywords = keywords
        self.abbreviations: dict[Node, str] = {}
        """Types that are printed by name."""
        self._pieces: list[str] = []
        self._most_pieces: int | None = None
        self._column = 0
        self._base = 0  # where the node being written indents from
        self._indent = 0  # where the current line starts
        self._flat = False

    def program(self, root: Node) -> str:
        for index, shared in enumerate(self.shared_types(root)):
            self.text(f"@{index} = ")
            self.child(shared)
            self.text(";")
            self.line()
            self.abbreviations[shared] = f"@{index}"
        self.child(root)
        return self.written()

    def shared_types(self, root: Node) -> list[Node]:
        """The types to abbreviate."""
        return large_shared_types(root)

    def brief(self, node: Node) -> str:
        """One line for a message, cut short however large the node is."""
        self._flat, self._most_pieces = True, _BRIEF_PIECES
        try:
            self.child(node)
        except _Enough:
            self._pieces.append(" ...")
        return abbreviated(self.written())

    def whole_type(self, type: Node) -> str:
        """A type on one line, in full unless that would take more than a few screens."""
        if type.size > _LARGEST_WHOLE_TYPE:
            return self.brief(type)
        self._flat = True
        self.child(type)
        return self.written()

    def written(self) -> str:
        return "".join(self._pieces)

    def text(self, text: str) -> None:
        self._pieces.append(text)
        self._column += len(text)

    def name(self, name: str) -> None:
        self.text(show_name(name, self.keywords))

    def line(self, indent: int = 0, *, always: bool = False) -> None:
        """A space if the node fits on its line, and otherwise a break."""
        if self._flat and not always:
            self.text(" ")
        else:
            self._column = self._indent = min(self._base + indent, _DEEPEST_INDENT)
            self._pieces.append("\n" + " " * self._column)

    def space(self, indent: int = 0, room: int = WIDTH // 4) -> None:
        """A space, or a break if the line has less than `room` left."""
        if self._column + room > WIDTH:
            self.line(indent)
        else:
            self.text(" ")

    def child(self, node: Node, level: int = OPEN) -> None:
        """Write a node, in parentheses if it is looser than `level`."""
        if self._most_pieces is not None and len(self._pieces) > self._most_pieces:
            raise _Enough
        if self.abbreviations and isinstance(node, TypeLevel) and node in self.abbreviations:
            self.text(self.abbreviations[node])
            return
        enclosed = node.shape.template.level < level
        if enclosed:
            self.text("(")
        if self._flat:
            self.cases[type(node)](self, node)
        elif not self._fits(node):
            base, self._base = self._base, self._indent + enclosed
            self.cases[type(node)](self, node)
            self._base = base
        if enclosed:
            self.text(")")

    def breaks(self, node: Node) -> bool:
        """Whether `node` takes several lines, however short it is."""
        return node.size > _LARGEST_LINE

    def _fits(self, node: Node) -> bool:
        """Write `node` on the current line if it has room there."""
        if self.breaks(node):
            return False
        start, column = len(self._pieces), self._column
        self._flat = True
        self.cases[type(node)](self, node)
        self._flat = False
        if self._column <= WIDTH or node.size == 1:
            return True
        del self._pieces[start:]
        self._column = column
        return False

    def layout(self, text: str) -> None:
        """Write literal text, in which a newline is a `line`."""
        first, *lines = text.split("\n")
        self.text(first)
        for line in lines:
            rest = line.lstrip(" ")
            self.line(len(line) - len(rest))
            self.text(rest)

    @on(Node)
    def from_template(self, node: Any) -> None:
        if node.shape.template.parts:
            self._parts(node, node.shape.template.parts)
        else:
            self.text(node.show(self))

    def _parts(self, node: Node, parts: Iterable[Part]) -> None:
        for part in parts:
            if isinstance(part, str):
                self.layout(part)
            elif isinstance(part, Section):
                if any([getattr(node, hole.field) for hole in holes(part.parts)]):
                    self._parts(node, part.parts)
            elif part.separator is None:
                self._value(getattr(node, part.field), part)
            else:
                for index, item in enumerate(getattr(node, part.field)):
                    if index:
                        self.layout(part.separator)
                    self._value(item, part)

    def _value(self, value: object, hole: Hole) -> None:
        if isinstance(value, Node):
            self.child(value, hole.level)
        elif isinstance(value, Enum):
            self.text(str(value.value))
        elif isinstance(value, str):
            self.name(value)
        else:
            self.text(str(value))
