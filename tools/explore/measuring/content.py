"""Naming a program by its content, whatever its variables are called.

A search digests thousands of programs, so a tree is not spelled node by node. Its nodes
are sorted by form, and each field is then read from all the nodes of a form at once.
"""

import marshal
from collections import defaultdict
from collections.abc import Iterable
from enum import Enum
from functools import lru_cache
from itertools import chain, count
from operator import attrgetter
from typing import Any, TypeAlias

from ....dialects.constants import ConstantType, show_constant
from ....dialects.core import Node, Program, TypeLevel
from ....dialects.core.forms.node import Binder
from ....dialects.core.forms.shape import Field
from ..inputs.digest import bytes_digest

_Pattern: TypeAlias = tuple[str, tuple[Binder, ...]]
"""The digest of a type whose free variables are numbered, and those variables."""

_PLAIN = {int, bool, str, bytes}
_MOST_TYPES_KEPT = 100_000


def sketch(program: Program) -> int:
    """The same for α-equivalent programs, and seldom for others. It reads no node but the root."""
    return hash((program.size, program.root.form_bits, *program.uses.values()))


class Digests:
    """It remembers the types that it has met, since programs share most of theirs."""

    def __init__(self) -> None:
        self._patterns: dict[Node, _Pattern] = {}

    def of(self, program: Program) -> str:
        """The same for two programs only if they are α-equivalent, and nearly always then."""
        if len(self._patterns) > _MOST_TYPES_KEPT:
            self._patterns.clear()
        root = program.root
        types, nodes = ([root], []) if isinstance(root, TypeLevel) else ([], [root])
        by_form = defaultdict[type[Node], list[Node]](list)
        for node in nodes:  # the list grows
            nodes += node.subterms()
            by_form[node.__class__].append(node)
        columns: list[object] = [
            program.dialect.name,
            program.observed,
            _numbered(map(type, nodes)),
        ]
        names: tuple[list[str], list[str]] = ([], [])
        for form, alike in by_form.items():
            columns.append(form.__name__)
            for field in form.shape.fields:
                values: Iterable[Any] = map(attrgetter(field.name), alike)
                if field.many:
                    values = list(values)
                    columns.append(list(map(len, values)))
                    values = chain.from_iterable(values)
                if field.is_type_level:
                    types += values
                elif field.namespace is not None:
                    names[field.namespace].extend(values)
                elif not field.is_child:
                    columns.append(_constants(values))
        known = self._patterns
        patterns = [known.get(each) or self._pattern(each) for each in types]
        for shape, free in dict.fromkeys(patterns):
            columns.append(shape)
            for namespace, name in free:
                names[namespace].append(name)
        return _digest([columns, _numbered(patterns), *map(_numbered, names)])

    def _pattern(self, node: Node) -> _Pattern:
        """Binders inside a type are not unique, so here their scopes are followed."""
        parts: list[object] = [type(node).__name__]
        free: dict[Binder, int] = {}
        scopes = iter(node.scopes())
        for field, value in zip(node.shape.fields, node.values(), strict=True):
            values = value if field.many else (value,)
            parts.append(len(values))
            if field.is_child:
                bound = [*next(scopes)[1], *(node.bound_names() if field.scope else ())]
                places = {name: -1 - index for index, name in enumerate(bound)}
                for child in values:
                    shape, names = self._patterns.get(child) or self._pattern(child)
                    parts += shape, [places.get(n) or free.setdefault(n, len(free)) for n in names]
            else:
                parts += _leaves(field, values, free)
        pattern = self._patterns[node] = _digest(parts), tuple(free)
        return pattern


def _leaves(field: Field, values: Iterable[Any], free: dict[Binder, int]) -> list[object]:
    if field.namespace is None:
        return _constants(values)
    if field.scope and not field.exported:
        return []
    return [free.setdefault((field.namespace, name), len(free)) for name in values]


def _constants(values: Iterable[Any]) -> list[object]:
    listed = list(values)
    kinds = set(map(type, listed))
    if kinds <= _PLAIN:
        return listed
    if all(issubclass(kind, Enum | ConstantType) for kind in kinds):
        return list(map(_label, listed))
    return [each if type(each) in _PLAIN else [show_constant(each)] for each in listed]


@lru_cache(maxsize=1024, typed=True)
def _label(value: object) -> tuple[str]:
    return (repr(value),)


def _numbered(things: Iterable[Any]) -> list[int]:
    """Each as the place at which it first occurs."""
    return list(map(dict[Any, int]().setdefault, things, count()))


def _digest(parts: list[Any]) -> str:
    return bytes_digest(marshal.dumps(parts, 2))  # later versions also write what is shared
