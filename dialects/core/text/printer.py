"""The printer that is derived from the templates. A dialect may override any form's case."""

import sys
from typing import Any

from ..errors import abbreviated
from ..forms.node import Node, TypeLevel
from ..forms.template import OPEN
from ..forms.visitor import Visitor, on
from .abbreviations import large_shared_types
from .lines import WIDTH, OneLine, lines_of, writer
from .tokens import show_name

# Indentation stops here, so that the text of a deep program is linear in its size.
_DEEPEST_INDENT = 48
_LARGEST_LINE = 48
_BRIEF_WIDTH = 400
_WHOLE_TYPE_WIDTH = 20_000


class _Enough(Exception):
    """The line that was being tried is full."""


class _Shown(dict[str, str]):
    def __init__(self, keywords: frozenset[str]) -> None:
        self._keywords = keywords

    def __missing__(self, name: str) -> str:
        shown = self[name] = show_name(name, self._keywords)
        return shown


class Printer(Visitor):
    """A case writes one node through `text`, `line`, `name` and `child`.

    A small node is first tried on one line, and written again with breaks if that overflows.
    """

    def __init__(self, keywords: frozenset[str] = frozenset()) -> None:
        self.keywords = keywords
        self.abbreviations: dict[Node, str] = {}
        """Types that are printed by name."""
        self._pieces: list[str] = []
        self._names = _Shown(keywords)
        self._one_line: OneLine | None = None
        self._short_types: dict[Node, str] = {}
        self._column = 0
        self._last_column = sys.maxsize  # where a node that is tried on one line is given up
        self._base = 0  # where the node being written indents from
        self._indent = 0  # where the current line starts
        self._flat = False

    def program(self, root: Node) -> str:
        self._one_line = OneLine(self, self._names) if type(self) is Printer else None
        for index, shared in enumerate(self.shared_types(root)):
            self.text(f"@{index} = ")
            self.child(shared)
            self.text(";")
            self.line()
            self.abbreviations[shared] = f"@{index}"
        self.child(root)
        self._one_line = None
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
        self.text(self._names[name])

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
        if self._one_line:
            text = self._one_line.of(node, OPEN)
            if fits := self._column + len(text) <= WIDTH:
                self.text(text)
            return fits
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
        flat, first, lines = lines_of(text)
        if self._flat or not lines:
            self.text(flat)
            return
        self.text(first)
        for indent, rest in lines:
            self.line(indent)
            self.text(rest)

    @on(Node)
    def from_template(self, node: Any) -> None:
        writer(node.__class__)(node, self)
