"""The parser that is derived from the templates.

It tries the forms that could stand at a place, longest template first, and remembers what it
has read there, so that backing up stays linear.
"""

from enum import Enum
from typing import Any

from ..errors import Source
from ..forms.node import N, Node, Type
from ..forms.template import ATOM, OPEN
from .grammar import Alternatives, Grammar, Item, Production, Slot, tokens_of
from .tokens import Mismatch, Tokens

_MOST_DIGITS = 100


class Parser:
    """A dialect with a syntax of its own overrides `read` or `program`."""

    def __init__(self, source: Source, grammar: Grammar) -> None:
        self.tokens = Tokens(source)
        self.grammar = grammar
        self.abbreviations: dict[str, Node] = {}
        self._read: dict[tuple[int, type[Node], int], tuple[Any, int]] = {}

    def whole(self, sort: type[N]) -> N:
        """Read the entire text, or raise a located error."""
        try:
            node = self.program(sort)
            self.tokens.expect_end()
        except Mismatch:
            raise self.tokens.failure() from None
        return node

    def program(self, sort: type[N]) -> N:
        tokens = self.tokens
        while tokens.peek() == "@" and tokens.peek(2) == "=":  # see sharing.py
            _, number, _ = tokens.take(), tokens.take(), tokens.take()
            self.abbreviations[number] = self.read(Type)
            tokens.expect(";")
        return self.read(sort)

    def read(self, sort: type[N], level: int = OPEN) -> N:
        """Read a node of this sort that holds together at least as tightly as `level`."""
        tokens = self.tokens
        key = (tokens.index, sort, level)
        if key in self._read:
            node, tokens.index = self._read[key]
            if node is None:
                raise Mismatch
            return node
        self._read[key] = (None, tokens.index)
        at, alternatives = tokens.offset, self.grammar.alternatives(sort)
        node, node_level = self._beginning(sort, alternatives, level)
        node = self.continued(node, node_level, alternatives.continuing, level, at)
        self._read[key] = (node, tokens.index)
        return node

    def continued(
        self,
        node: Any,
        node_level: int,
        infixes: list[tuple[Slot, Production]],
        level: int,
        at: int,
    ) -> Any:
        """The longest node of at least `level` that begins with one that has been read."""
        while True:
            for first, production in infixes:
                fits = first.level <= node_level and isinstance(node, first.field.holds)
                if fits and production.level >= level:
                    longer = self.attempt(production, at, node)
                    if longer is not None:
                        node, node_level = longer, production.level
                        break
            else:
                return node

    def _beginning(self, sort: type[Node], options: Alternatives, level: int) -> tuple[Any, int]:
        tokens = self.tokens
        token, at = tokens.peek(), tokens.offset
        for productions in (options.by_token.get(token, ()), options.others):
            for production in productions:
                if production.level >= level:
                    node = self.attempt(production, at)
                    if node is not None:
                        return node, production.level
        if token == "(":
            tokens.take()
            node = self.read(sort)
            tokens.expect(")")
            return node, ATOM
        if token == "@" and isinstance(self.abbreviations.get(tokens.peek(1)), sort):
            tokens.take()
            return self.abbreviations[tokens.take()], ATOM
        tokens.expected(options.description, instead=True)

    def attempt(self, production: Production, at: int, first: Node | None = None) -> Any:
        """Read one form, whose `first` child may be read already; or take nothing, giving None."""
        start, items = self.tokens.index, production.items
        values: dict[str, Any] = {}
        try:
            if not items:
                return production.form.read(self).located(at)
            if first is not None and isinstance(items[0], Slot):
                values[items[0].field.name], items = first, items[1:]
            self._items(items, values)
        except Mismatch:
            self.tokens.index = start
            return None
        if first is not None and self.tokens.index == start:
            return None
        fields = production.form.shape.fields
        return production.form(*[values.get(field.name, ()) for field in fields], at=at)

    def _items(self, items: tuple[Item, ...], values: dict[str, Any]) -> None:
        tokens = self.tokens
        for item in items:
            if isinstance(item, str):
                tokens.expect(item)
            elif isinstance(item, Slot):
                many = item.separator is not None
                values[item.field.name] = self._many(item) if many else self._one(item)
            else:
                start, section = tokens.index, dict[str, Any]()
                try:
                    self._items(item, section)
                    values.update(section)
                except Mismatch:
                    tokens.index = start

    def _many(self, slot: Slot) -> list[Any]:
        tokens, items = self.tokens, list[Any]()
        while True:
            start = tokens.index
            try:
                for token in slot.separator or () if items else ():
                    tokens.expect(token)
                items.append(self._one(slot))
            except Mismatch:
                tokens.index = start
                return items

    def _one(self, slot: Slot) -> Any:
        holds = slot.field.holds
        if holds is str:
            return self.name()
        if holds is int:
            return self.number()
        return self._case(holds) if issubclass(holds, Enum) else self.read(holds, slot.level)

    def name(self) -> str:
        if self.tokens.peek() in self.grammar.keywords:
            self.tokens.expected("a name")
        return self.tokens.name()

    def number(self) -> int:
        digits = self.tokens.peek().removeprefix("-")
        if not (digits.isascii() and digits.isdigit() and len(digits) < _MOST_DIGITS):
            self.tokens.expected("a number")
        return int(self.tokens.take())

    def _case(self, enum: type[Enum]) -> Enum:
        tokens = self.tokens
        for case in sorted(enum, key=lambda case: -len(str(case.value))):
            words = tokens_of(str(case.value))
            if tuple(tokens.texts[tokens.index : tokens.index + len(words)]) == words:
                tokens.index += len(words)
                return case
        tokens.expected(" or ".join(f"'{case.value}'" for case in enum if case.value))
