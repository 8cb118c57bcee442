"""Ways to make a program simpler, derived from the declarations of its forms.

An edit may be ill typed: the dialect's checker decides, which costs far less than a test.
"""

from collections import deque
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from itertools import islice
from typing import Any

from ...dialects.core import (
    Argument,
    DeclarationError,
    Node,
    Program,
    Type,
    TypeLevel,
    free_variables,
    substitute,
)
from ...dialects.core.binders.free import free_names
from ...dialects.core.forms.node import TYPES
from ...dialects.fomega import Arrow, Constant, Forall, Lambda, TypeAbs
from ...dialects.fomega.generate.types import INTEGER
from .constants import Values, extends_fomega, simplest
from .failures import failures
from .places import Place, places

_MOST_HOISTS = 8
_MOST_SEARCHED = 300


class Edits:
    def __init__(self, program: Program, arguments: Sequence[Argument]) -> None:
        self.program, self.places = program, places(program)
        self._arguments = arguments
        self._knows_constants = extends_fomega(program)

    @cached_property
    def _values(self) -> Values:
        return Values(self.program, self._arguments)

    @cached_property
    def _leaves(self) -> list[Place]:
        small = [p for p in self.places if p.node.size <= 3 and not free_variables(p.node)]
        return sorted(small, key=lambda place: place.node.size)

    def at(self, place: Place) -> Iterator[Node]:
        """Replacements for the node at a place, the most drastic first."""
        if place.slot != "function" or place.node.shape.binders:
            yield from self._fillers(place)
        yield from islice(self._hoists(place), _MOST_HOISTS)
        yield from [node for node in _inlinings(place.node) if isinstance(node, place.sort)]
        yield from _omissions(place.node)
        yield from failures(self.program.dialect, place)

    def _fillers(self, place: Place) -> Iterator[Node]:
        if self._knows_constants and isinstance(place.type, Type):
            yield from self._values.of(place.scoped, place.type)
            yield simplest(place.type)
        alike = (leaf.node for leaf in self._leaves if _fits(leaf, place, place.parent is None))
        yield from islice(alike, 1)

    def _hoists(self, place: Place) -> Iterator[Node]:
        """The nearest terms below that have the same type, and need no binder in between."""
        outer, pending = free_variables(place.scoped), deque(place.below)
        for _ in range(_MOST_SEARCHED):
            if not pending:
                return
            inner = pending.popleft()
            fits = _fits(inner, place, place.gives_result)
            if fits and free_variables(inner.scoped) <= outer:
                yield inner.node
            if not fits or inner.node.shape.binders or not free_variables(inner.scoped) <= outer:
                pending += inner.below

    def everywhere(self) -> Iterator[Node]:
        """Whole programs: a part alone, or with no dead bindings, or a simpler type or constant."""
        root = self.program.written
        yield from self._parts_as_results()
        yield _pruned(root)
        if self._knows_constants:
            constants = [p for p in self.places if isinstance(p.node, Constant)]
            for node, type in {place.node: place.type for place in constants}.items():
                yield _exchanged(root, node, simplest(type))
        children = [child for place in self.places for child in place.node.children()]
        for type in dict.fromkeys(child for child in children if isinstance(child, Type)):
            for part in type.children():
                if isinstance(part, Type):
                    with suppress(DeclarationError):
                        yield _exchanged(root, type, part)
            if self._knows_constants and type.size > 1:
                yield self._as_integer(type)

    def _parts_as_results(self) -> Iterator[Node]:
        """Each small part in place of the result, however deep it is and whatever its type."""
        parts = sorted(self.places, key=lambda part: part.node.size)
        parts = [p for p in parts if p.below][:_MOST_SEARCHED] + [p for p in parts if not p.below]
        for part in parts[: 2 * _MOST_SEARCHED]:
            result = part
            while not result.gives_result and result.parent:
                result = result.parent
            is_in_scope = free_variables(part.scoped) <= free_variables(result.scoped)
            if result is not part and is_in_scope and isinstance(part.node, result.sort):
                yield result.holding(part.node)

    def _as_integer(self, type: Type) -> Node:
        """With `integer` for a type, and 0 for each value of it that is written out."""
        root = self.program.written
        for place in self.places:
            if place.type is type and isinstance(place.node, Lambda | TypeAbs | Constant):
                root = _exchanged(root, place.node, simplest(INTEGER))
        return _exchanged(root, type, INTEGER)

    def pruned(self) -> Node:
        return _pruned(self.program.written)


def _fits(inner: Place, place: Place, any_type: bool) -> bool:
    if not isinstance(inner.node, place.sort):
        return False
    return inner.type == place.type or (any_type and not isinstance(inner.type, Arrow | Forall))


def _body(node: Node) -> tuple[Any, list[tuple[int, str]]] | None:
    """The last child of a node and what is bound over it, if something is."""
    if not node.shape.binders:
        return None
    children, binders = node.scopes()[-1]
    return (children[0], binders) if len(children) == 1 and binders else None


def _inlinings(node: Node) -> Iterator[Node]:
    """A `let`, a redex or a group of one, with its variable replaced by what it is bound to."""
    for binder in (node, *node.subterms()[:1]):
        if (found := _body(binder)) and len(found[1]) == 1:
            body, ((namespace, name),) = found
            members = [each for each in node.subterms() if getattr(each, "name", None) == name]
            terms = [*node.subterms(), *[term for each in members for term in each.subterms()]]
            for child in node.children() if namespace == TYPES else terms:
                is_fit = namespace != TYPES or isinstance(child, Type)
                if is_fit and child is not body and child is not binder:
                    with suppress(DeclarationError):  # a variable's sort may not allow it
                        yield substitute(body, {name: child})


def _omissions(node: Node) -> Iterator[Node]:
    for field in node.shape.fields:
        items = getattr(node, field.name) if field.many else ()
        for index in reversed(range(len(items))):
            yield node.set(**{field.name: (*items[:index], *items[index + 1 :])})


def _pruned(node: Any) -> Any:
    """Without the bindings that nothing uses, whatever their effects."""
    if isinstance(node, TypeLevel):
        return node
    node, sort = node.map(_pruned), type(node).__mro__[1]
    found = _body(node) if len(node.subterms()) > 1 and sort is not Node else None
    if found is None or not isinstance(found[0], sort):
        return node
    body, binders = found
    return node if any([name in free_names(body, space) for space, name in binders]) else body


def _exchanged(root: Node, old: Node, new: Node) -> Node:
    def visit(node: Node) -> Node:
        if type(node) is type(old) and node == old:
            return new
        return node.map(visit) if node.form_bits & old.shape.bit else node

    return visit(root)
