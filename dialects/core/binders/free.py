"""Free variables, cached on the nodes.

Note "Amortised cache". Caching a set on every node would take quadratic space along a chain
with many live variables. A large set is cached only once as many nodes have been visited since
the last cached one as it has members; in between, it grows in place. A small term is read
in one go, and caches nothing below its root.
"""

from functools import lru_cache
from typing import Any

from ..forms.node import TERMS, TYPES, Node, TypeLevel, recall, remember

_NONE: frozenset[str] = frozenset()
_ALWAYS_CACHED = 16
_READ_IN_ONE_GO = 48
_GATHERERS = ("_gather_terms", "_gather_types")
_SLOTS = ("_free_terms", "_free_types")


class _Growing(set[str]):
    __slots__ = ("visited",)
    visited: int


_Names = frozenset[str] | _Growing


def free_variables(node: Node) -> frozenset[str]:
    """The term variables that `node` uses and does not bind."""
    names = node._free_terms  # pyright: ignore[reportPrivateUsage]
    return free_names(node, TERMS) if names is None else names


def free_type_variables(node: Node) -> frozenset[str]:
    names = node._free_types  # pyright: ignore[reportPrivateUsage]
    return free_names(node, TYPES) if names is None else names


def free_names(node: Node, namespace: int) -> frozenset[str]:
    slot = _SLOTS[namespace]
    names = recall(node, slot)
    if names is None:
        names = frozenset(_collect(node, namespace, slot))
        remember(node, slot, names)
    return names


@lru_cache(2**12)
def _shared(names: frozenset[str]) -> frozenset[str]:
    """An equal set that was made lately: most types have the variables of many others."""
    return names


def _collect(node: Any, namespace: int, slot: str) -> _Names:
    shape = node.shape
    names: _Names = _NONE
    if shape.variable == namespace:
        names = frozenset((node.name,))
    elif node.size <= _READ_IN_ONE_GO or isinstance(node, TypeLevel):
        found = set[str]()
        recall(node, _GATHERERS[namespace])(found, free_type_variables)
        names = _shared(frozenset(found)) if found else _NONE
    elif shape.binders:
        for children, binders in node.scopes():
            inner = _of_all(children, namespace, slot)
            for space, name in binders:
                if name in inner and space == namespace:
                    inner = _owned(inner)
                    inner.discard(name)
            names = _union(names, inner) if names else inner
    else:
        names = _of_all(node.children() if namespace else node.subterms(), namespace, slot)
    if names.__class__ is _Growing:
        growing: Any = names
        growing.visited += 1
        if len(names) > _ALWAYS_CACHED and len(names) > growing.visited:
            return names
        names = frozenset(names)
    remember(node, slot, names)
    return names


def _of_all(children: tuple[Node, ...], namespace: int, slot: str) -> _Names:
    names: _Names = _NONE
    for child in children:
        found = recall(child, slot)
        if found is None:
            found = _collect(child, namespace, slot)
        if found:
            names = _union(names, found) if names else found
    return names


def _owned(names: _Names) -> _Growing:
    if isinstance(names, _Growing):
        return names
    owned = _Growing(names)
    owned.visited = 0
    return owned


def _union(one: _Names, other: _Names) -> _Names:
    if len(one) < len(other):
        one, other = other, one
    if other <= one:
        return one
    if len(one) < _ALWAYS_CACHED and isinstance(one, frozenset):
        return one | other
    one = _owned(one)
    one.update(other)
    return one
