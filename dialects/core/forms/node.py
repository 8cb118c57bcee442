"""The nodes that every dialect is made of. `declare.form` turns a subclass into a form."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import FrozenInstanceError
from typing import Annotated, Any, ClassVar, Self, TypeAlias, TypeVar

from .shape import Shape, bits_of

# Terms and types have separate names: `data T | match where T : T` binds `T` twice.
TERMS, TYPES = 0, 1
Name: TypeAlias = Annotated[str, TERMS]
TypeName: TypeAlias = Annotated[str, TYPES]
Binder: TypeAlias = tuple[int, str]

N = TypeVar("N", bound="Node")

_LARGEST_REPR = 200
# A type that doubles n times has a size of n bits, which would take quadratic space.
LARGEST_COUNTED = 2**60


class Node:
    """An immutable piece of syntax. A class between `Node` and a form is a *sort*."""

    __slots__ = (
        "at",
        "size",
        "form_bits",
        "_free_terms",
        "_free_types",
        "_hash",
        "_checked",
        "_scope",
        "_settled",
    )

    shape: ClassVar[Shape]
    at: int | None
    """The offset in the source text. It plays no part in equality."""
    size: int
    """The number of nodes. A term does not count the types in it.

    Past `LARGEST_COUNTED`, a type's is only known to be larger than that of each of its parts."""
    form_bits: int
    """The union of `Shape.bit` over this node and all below it."""
    _free_terms: frozenset[str] | None
    _free_types: frozenset[str] | None

    def set(self, **changes: Any) -> Self:
        """A copy with some fields changed; the node itself if none differs."""
        raise NotImplementedError

    def children(self) -> tuple[Node, ...]:
        raise NotImplementedError

    def subterms(self) -> tuple[Node, ...]:
        """The children, less the types and kinds."""
        raise NotImplementedError

    def map(self, function: Callable[[Any], Any]) -> Self:
        """A copy with `function(child)` for each child; the node itself if none differs."""
        raise NotImplementedError

    def map_with(self, function: Callable[[Any, Any], Any], context: Any) -> Self:
        """Like `map`, with `function(child, context)`."""
        raise NotImplementedError

    def values(self) -> tuple[Any, ...]:
        """The fields, in order of declaration."""
        raise NotImplementedError

    def bound_names(self) -> list[Binder]:
        """The names that this node binds, each with its namespace."""
        raise NotImplementedError

    def scopes(self) -> list[tuple[tuple[Node, ...], list[Binder]]]:
        """For each field that holds children: those, and what this node binds over them."""
        raise NotImplementedError

    def rebind(self, walker: Any) -> Self:
        """Like `map`, but lets a `Renaming` rename this node's binders and follow their scopes."""
        raise NotImplementedError

    def located(self, at: int | None) -> Self:
        """The same node at another offset of the source."""
        build: Any = type(self)
        return build(*self.values(), at=at)

    def __setattr__(self, name: str, value: object) -> None:
        raise FrozenInstanceError(f"nodes never change: use node.set({name}=...)")

    def __delattr__(self, name: str) -> None:
        raise FrozenInstanceError("nodes never change")

    def __eq__(self, other: object) -> bool:
        pending: list[tuple[Any, Any]] = [(self, other)]
        while pending:
            left, right = pending.pop()
            if left is right:
                continue
            if type(left) is not type(right) or isinstance(left, TypeLevel):
                return False
            if isinstance(left, Node):
                pending.extend(zip(left.values(), right.values(), strict=True))
            elif type(left) is tuple and len(left) == len(right):  # pyright: ignore[reportUnknownArgumentType]
                pending.extend(zip(left, right, strict=True))  # pyright: ignore[reportUnknownArgumentType]
            elif left != right:
                return False
        return True

    def __hash__(self) -> int:
        # Children are hashed before their parents, so `hash` never recurses through C.
        unhashed: list[Node] = [self] if _known_hash(self) is None else []
        for node in unhashed:
            unhashed.extend([child for child in node.subterms() if _known_hash(child) is None])
        for node in reversed(unhashed):
            remember(node, "_hash", hash((type(node), *node.values())))
        return _known_hash(self) or 0

    def __reduce__(self) -> tuple[type, tuple[Any, ...]]:
        return type(self), self.values()

    def __repr__(self) -> str:
        small = self.size <= _LARGEST_REPR
        fields = ", ".join(map(repr, self.values())) if small else f"<{self.size} nodes>"
        return f"{type(self).__name__}({fields})"


class Term(Node):
    """The sort that term variables stand for."""

    __slots__ = ()


class TypeLevel(Node):
    """Types, kinds and their parts.

    Note "Interning". Equal type-level nodes are one object. So `is` compares them, work on a
    type is done once however often it occurs, and a type that would be astronomical as a tree
    stays small. The price is that they carry no source position.
    """

    __slots__ = ("_canonical", "_normal", "__weakref__")

    __eq__ = object.__eq__  # pyright: ignore[reportAssignmentType]
    __hash__ = object.__hash__  # pyright: ignore[reportAssignmentType]


class Type(TypeLevel):
    __slots__ = ()


class Kind(TypeLevel):
    __slots__ = ()


# Caches are the only slots that are written after construction.
remember: Callable[[Node, str, object], None] = object.__setattr__
recall: Callable[[Node, str], Any] = getattr


def _known_hash(node: Node) -> int | None:
    return recall(node, "_hash")


def walk(root: Node, *forms: type[Node]) -> Iterator[Any]:
    """Every node of `root`, parents first, left to right; or only those of these forms.

    Types are visited only if `forms` asks for them, and then each distinct one once.
    """
    bits = bits_of(forms) if forms else -1
    if isinstance(root, TypeLevel) or _has_types(forms):
        return (node for node in _above_types(root, bits) if node.shape.bit & bits)
    return _walk_terms(root, bits)


def above(root: Node, *forms: type[Node]) -> Iterator[Any]:
    """Like `walk`, but also gives each node that has one of these forms somewhere below it."""
    bits = bits_of(forms)
    if _has_types(forms):
        yield from _above_types(root, bits)
        return
    pending: list[Any] = [root] if root.form_bits & bits else []
    while pending:
        node = pending.pop()
        node._push(pending, bits)
        yield node


def _has_types(forms: tuple[type[Node], ...]) -> bool:
    return any([issubclass(form, TypeLevel) for form in forms])


def _walk_terms(root: Any, bits: int) -> Iterator[Any]:
    pending = [root]
    while pending:
        node = pending.pop()
        if node._push(pending, bits):
            yield node


def _above_types(root: Node, bits: int) -> Iterator[Any]:
    seen: set[int] = set()
    pending = [root]
    while pending:
        node = pending.pop()
        if node.form_bits & bits and id(node) not in seen:
            if isinstance(node, TypeLevel):
                seen.add(id(node))
            yield node
            pending += node.children()[::-1]
