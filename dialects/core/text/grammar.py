"""A dialect's templates, arranged for parsing: by sort, and by the token that they start with."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import Enum
from functools import cache
from typing import Any, TypeAlias

from ..errors import Source
from ..forms.node import Node
from ..forms.shape import Field
from ..forms.template import Hole, Part
from .tokens import Tokens, is_name


@dataclass(frozen=True, slots=True)
class Slot:
    """Where a field is read."""

    field: Field
    level: int
    separator: tuple[str, ...] | None


# A token, a field, or an optional section.
Item: TypeAlias = str | Slot | tuple["Item", ...]


@dataclass(frozen=True, slots=True)
class Production:
    form: Any
    level: int
    items: tuple[Item, ...]


class Alternatives:
    """The productions that can be read where a sort is wanted."""

    def __init__(self, sort: type[Node], productions: Iterable[Production]) -> None:
        self.by_token: dict[str, list[Production]] = {}
        self.others: list[Production] = []
        """Those that start with a name, a number or a node of another sort."""
        self.continuing: list[tuple[Slot, Production]] = []
        """Those that start with a node of this sort, such as applications."""
        # The longer production goes first, since a shorter one could match its beginning.
        for production in sorted(productions, key=lambda p: -len(p.items)):
            first = production.items[0] if production.items else None
            if isinstance(first, str):
                self.by_token.setdefault(first, []).append(production)
            elif isinstance(first, Slot) and _is_recursive(first, production.form):
                self.continuing.append((first, production))
            else:
                self.others.append(production)
        words = "".join(f" {c.lower()}" if c.isupper() else c for c in sort.__name__)
        self.description = f"{'an' if sort.__name__[0] in 'AEIOU' else 'a'}{words}"


def _is_recursive(slot: Slot, form: type) -> bool:
    return slot.separator is None and slot.field.is_child and issubclass(form, slot.field.holds)


class Grammar:
    def __init__(self, forms: Iterable[type[Node]]) -> None:
        self.words: dict[type[Node], set[str]] = {}
        """The literal tokens of each form."""
        self._productions: list[Production] = []
        for form in forms:
            template = form.shape.template
            words = self.words[form] = set(getattr(form, "keywords", ()))
            items = _items(template.parts, {f.name: f for f in form.shape.fields}, words)
            self._productions.append(Production(form, template.level, items))
        self.keywords = frozenset(filter(is_name, set[str]().union(*self.words.values())))
        self._sorts: dict[type[Node], Alternatives] = {}

    def alternatives(self, sort: type[Node]) -> Alternatives:
        if sort not in self._sorts:
            productions = [p for p in self._productions if issubclass(p.form, sort)]
            self._sorts[sort] = Alternatives(sort, productions)
        return self._sorts[sort]


@cache
def tokens_of(text: str) -> tuple[str, ...]:
    return tuple(Tokens(Source("<template>", text)).texts[:-1])


def _items(parts: tuple[Part, ...], fields: dict[str, Field], words: set[str]) -> tuple[Item, ...]:
    items: list[Item] = []
    for part in parts:
        if isinstance(part, str):
            items.extend(tokens_of(part))
            words.update(tokens_of(part))
        elif isinstance(part, Hole):
            field = fields[part.field]
            separator = None if part.separator is None else tokens_of(part.separator)
            items.append(Slot(field, part.level, separator))
            words.update(separator or ())
            if isinstance(field.holds, type) and issubclass(field.holds, Enum):
                words.update(word for case in field.holds for word in tokens_of(str(case.value)))
        else:
            items.append(_items(part.parts, fields, words))
    return tuple(items)
