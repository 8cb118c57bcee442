"""The printer that is derived from the templates. A dialect may override any form's case."""

import sys
from collections.abc import Iterable
from enum import Enum
from functools import cache
from typing import Any

from ..errors import abbreviated
from ..forms.node import Node, TypeLevel
from ..forms.template import OPEN, Hole, Part, Section, holes
from ..forms.visitor import Visitor, on
from .abbreviations import large_shared_types
from .tokens import show_name

WIDTH = 100
# Indentation stops here, so that the text of a deep program is linear in its size.
_DEEPEST_INDENT = 48
_LARGEST_LINE = 48
_BRIEF_WIDTH = 400
_WHOLE_TYPE_WIDTH = 20_000


class _Enough(Exception):
    """The line that was being tried is full."""


@cache
def _lines(text: str) -> tuple[str, str, tuple[tuple[int, str], ...]]:
    """Literal text on one line; and its first line, and the others with their indents."""
    first, *others = text.split("\n")
    lines = tuple((len(line) - len(line.lstrip(" ")), line.lstrip(" ")) for line in others)
    return " ".join([first, *[rest for _, rest in lines]]), first, lines


class Printer(Visitor):
    """A case writes one node through `text`, `line`, `name` and `child`.

    A small node is first tried on one line, and written again with breaks if that overflows.
    """

    def __init__(self, keywords: frozenset[str] = frozenset()) -> None:
        self.keywords = keywords
        self.abbreviations: dict[Node, str] = {}
        """Types that are printed by name."""
        self._pieces: list[str] = []
        self._names: dict[str, str] = {}
        self._short_types: dict[Node, str] = {}
        self._column = 0
        self._last_column = sys.maxsize  # where a node that is tried on one line is given up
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

    def brief(self, node: Node, width: int = _BRIEF_WIDTH) -> str:
        """One line for a message, cut short however large the node is."""
        self._flat, self._last_column = True, width
        try:
            self.child(node)
        except _Enough:
            self.text(" ...")
        return abbreviated(self.written(), width)

    def whole_type(self, type: Node) -> str:
        """A type on one line, in full unless that would take more than a few screens."""
        return self.brief(
            type, _WHOLE_TYPE_WIDTH if type.size < _WHOLE_TYPE_WIDTH else _BRIEF_WIDTH
        )

    def written(self) -> str:
        return "".join(self._pieces)

    def text(self, text: str) -> None:
        self._pieces.append(text)
        self._column += len(text)

    def name(self, name: str) -> None:
        shown = self._names.get(name)
        if shown is None:
            shown = self._names[name] = show_name(name, self.keywords)
        self.text(shown)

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
        if self._column > self._last_column:
            raise _Enough
        shape = node.shape
        if shape.variable is not None:
            self.cases[node.__class__](self, node)
            return
        is_type = isinstance(node, TypeLevel)
        if is_type and node in self.abbreviations:
            self.text(self.abbreviations[node])
            return
        enclosed = shape.template.level < level
        if enclosed:
            self.text("(")
        known = self._short_types.get(node) if is_type else None
        if known is not None and (self._flat or self._column + len(known) <= WIDTH):
            self.text(known)
        elif self._flat:
            self._on_one_line(node)
        elif known is not None or not self._fits(node):
            base, self._base = self._base, self._indent + enclosed
            self.cases[node.__class__](self, node)
            self._base = base
        if enclosed:
            self.text(")")

    def breaks(self, node: Node) -> bool:
        """Whether `node` takes several lines, however short it is."""
        return node.size > _LARGEST_LINE

    def _on_one_line(self, node: Node) -> None:
        start = len(self._pieces)
        self.cases[node.__class__](self, node)
        if node.size <= _LARGEST_LINE and isinstance(node, TypeLevel):
            self._short_types[node] = "".join(self._pieces[start:])

    def _fits(self, node: Node) -> bool:
        """Write `node` on the current line if it has room there."""
        if self.breaks(node):
            return False
        start, column = len(self._pieces), self._column
        self._flat, self._last_column = True, WIDTH
        try:
            self._on_one_line(node)
            fits = self._column <= WIDTH
        except _Enough:
            fits = False
        self._flat, self._last_column = False, sys.maxsize
        if not fits:
            del self._pieces[start:]
            self._column = column
        return fits

    def layout(self, text: str) -> None:
        """Write literal text, in which a newline is a `line`."""
        flat, first, lines = _lines(text)
        if self._flat or not lines:
            self.text(flat)
            return
        self.text(first)
        for indent, rest in lines:
            self.line(indent)
            self.text(rest)

    @on(Node)
    def from_template(self, node: Any) -> None:
        parts = node.shape.template.parts
        if parts:
            self._parts(node, parts)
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
                value = getattr(node, part.field)
                if isinstance(value, Node):
                    self.child(value, part.level)
                else:
                    self._value(value, part)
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
