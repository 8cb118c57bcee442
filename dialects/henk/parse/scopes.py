"""What the parser must remember: the names in scope, and what ends an item in braces."""

from collections.abc import Callable
from itertools import pairwise
from typing import Any, NamedTuple, TypeVar

from ...core import Parser, Source, Term
from ...core.text.grammar import Grammar
from ...core.text.tokens import is_name
from ..syntax import (
    STAR,
    telescope,
)
from ..words import RESERVED

Item = TypeVar("Item")


class Header(NamedTuple):
    """A form whose body is yet to be read."""

    form: Any
    fields: tuple[Any, ...]
    at: int | None


def never() -> bool:
    return False


class ScopedParser(Parser):
    def __init__(self, source: Source, grammar: Grammar) -> None:
        super().__init__(source, grammar)
        pairs = list(pairwise(self.tokens.texts))
        self._datatypes = {name for word, name in pairs if word == "data"}
        self._declared = {name for name, following in pairs if following == ":"}
        """Names that the program binds somewhere."""
        self._arities: dict[str, list[int]] = {}
        """For each name in scope, how many arguments its binders' annotations give it."""
        self._item_starts: Callable[[], bool] = never
        """Whether the next name begins another item of the enclosing braces."""

    def expression(self) -> Term:
        raise NotImplementedError

    def name(self) -> str:
        if self.tokens.peek() in RESERVED - {"con"}:
            self.tokens.expected("a name")
        return self.tokens.name()

    def _bind(self, name: str, type: Term) -> None:
        self._declared.add(name)
        self._arities.setdefault(name, []).append(len(telescope(type)[0]))

    def _under(self, headers: list[Header], body: Term) -> Term:
        """`body` inside the headers, whose scopes end here."""
        for form, fields, at in reversed(headers):
            body = form(*fields, body, at=at)
            for _, name in body.scopes()[-1][1]:
                self._arities[name].pop()
        return body

    def _braced(self, item: Callable[[], Item]) -> list[Item]:
        tokens, items = self.tokens, list[Item]()
        outer, self._item_starts = self._item_starts, never
        tokens.expect("{")
        while not tokens.accept("}"):
            if items and not self._starts_atom():
                tokens.expect("}")
            items.append(item())
            tokens.accept(";")
        self._item_starts = outer
        return items

    def _until(self, item_starts: Callable[[], bool]) -> Term:
        outer, self._item_starts = self._item_starts, item_starts
        try:
            return self.expression()
        finally:
            self._item_starts = outer

    def _signature(self, item_starts: Callable[[], bool] = never) -> tuple[str, Term]:
        return self.name(), self._until(item_starts) if self.tokens.accept(":") else STAR

    def _starts_atom(self) -> bool:
        token = self.tokens.peek()
        if is_name(token):
            return token == "con" or token not in RESERVED
        return token[:1] in ("(", "[", '"', "#", "*") or token[-1:].isdigit()
