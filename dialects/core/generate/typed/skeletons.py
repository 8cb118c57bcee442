"""Nodes of a form, with random annotations and leaves, and with holes for their subterms."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from enum import EnumType
from typing import Any, NamedTuple

from ...forms.node import TERMS, Node, TypeLevel, walk
from ...forms.shape import Field
from ..choices import Choices

_INTEGERS = (0, 0, 1, 1, 2, 2, 3, 7, 10, 255)
_LONGEST, _DEEPEST = 3, 3


class Skeleton(NamedTuple):
    node: Node
    holes: list[tuple[Node, type[Node]]]
    """Each stands in the node, once, in the place of a subterm of this sort."""
    names: list[str]
    """The term variables that it binds."""


class Unbuildable(Exception):
    """Nothing is known that a field could hold."""


def is_leaf(form: type[Node]) -> bool:
    return not any(field.is_child for field in form.shape.fields)


class Skeletons:
    """What a declaration cannot tell, such as the names of primitives, is taken from `samples`."""

    def __init__(self, forms: Sequence[type[Node]], samples: Iterable[Node]) -> None:
        self._forms, self._choices = forms, Choices.seeded("skeletons")
        self._sampled = defaultdict[type, list[Node]](list)
        for sample in samples:
            for node in walk(sample, *forms):
                self._sampled[type(node)].append(node)
        self.types: Sequence[Any] = []
        """The types that annotations are mostly made of."""
        self._holes: list[tuple[Node, type[Node]]] = []
        self._names: list[str] = []

    def some(self, form: type[Node], tries: int) -> list[Skeleton]:
        found: dict[Node, Skeleton] = {}
        for _ in range(tries):
            self._holes, self._names = [], []
            try:
                node = self._node(form, _DEEPEST)
            except Unbuildable:
                continue
            found.setdefault(node, Skeleton(node, self._holes, self._names))
        return list(found.values())

    def _node(self, form: Any, depth: int) -> Node:
        if depth < 0 or form.shape.variable is not None:
            raise Unbuildable
        if is_leaf(form) and self._sampled[form] and not form.shape.binders:
            known = self._choices.pick(self._sampled[form])
            is_named = any(field.exported for field in form.shape.fields)
            if not is_named and (not form.shape.template.parts or self._choices.chance(0.5)):
                return form(*known.values())
        return form(*[self._field(form, field, depth) for field in form.shape.fields])

    def _field(self, form: type[Node], field: Field, depth: int) -> Any:
        if not field.many:
            return self._value(form, field, depth)
        return [self._value(form, field, depth) for _ in range(self._choices.below(_LONGEST + 1))]

    def _value(self, form: type[Node], field: Field, depth: int) -> Any:
        if field.namespace is not None:
            name = f"{'v' if field.namespace == TERMS else 't'}{len(self._names)}"
            self._names += [name] * (field.namespace == TERMS)
            return name
        if field.is_child:
            return self._child(field.holds, depth - 1)
        if isinstance(field.holds, EnumType):
            return self._choices.pick(list[Any](field.holds))
        if field.holds in (int, bool):
            return field.holds(self._choices.pick(_INTEGERS))
        seen = [getattr(node, field.name) for node in self._sampled[form]]
        seen = [each for values in seen for each in values] if field.many else seen
        return self._pick(seen or getattr(form, "keywords", ()))

    def _child(self, sort: type[Node], depth: int) -> Node:
        forms = [form for form in self._forms if issubclass(form, sort)]
        if issubclass(sort, TypeLevel):
            known = [type for type in self.types if isinstance(type, sort)]
            if known and (depth < _DEEPEST - 1 or self._choices.chance(0.7)):
                return self._choices.pick(known)
        elif hole := self._hole(forms):
            self._holes.append((hole, sort))
            return hole
        return self._node(self._pick([f for f in forms if f.shape.variable is None]), depth)

    def _hole(self, forms: Sequence[Any]) -> Node | None:
        """A new leaf of one of these forms, which is known by its identity."""
        for form in forms:
            if form.shape.variable == TERMS:
                return form("?")
        plain = [
            f for f in forms if is_leaf(f) and all(x.namespace is None for x in f.shape.fields)
        ]
        return self._node(plain[0], 0) if plain else None

    def _pick(self, items: Sequence[Any]) -> Any:
        if not items:
            raise Unbuildable
        return self._choices.pick(items)
