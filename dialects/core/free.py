"""Free variables, cached on the nodes.

Note "Amortised cache". Caching a set on every node would take quadratic space along a chain
with many live variables. A large set is cached only once as many nodes have been visited since
the last cached one as it has members; in between, it grows in place.
"""

from .node import TERMS, TYPES, Node, recall, remember

_NONE: frozenset[str] = frozenset()
_ALWAYS_CACHED = 16
_SLOTS = ("_free_terms", "_free_types")


class _Growing(set[str]):
    __slots__ = ("visited",)
    visited: int


def free_variables(node: Node) -> frozenset[str]:
    """The term variables that `node` uses and does not bind."""
    return free_names(node, TERMS)


def free_type_variables(node: Node) -> frozenset[str]:
    return free_names(node, TYPES)


def free_names(node: Node, namespace: int) -> frozenset[str]:
    names = recall(node, _SLOTS[namespace])
    if names is None:
        names = frozenset(_collect(node, namespace))
        remember(node, _SLOTS[namespace], names)
    return names


def _collect(node: Node, namespace: int) -> frozenset[str] | _Growing:
    slot = _SLOTS[namespace]
    names: frozenset[str] | _Growing | None = recall(node, slot)
    if names is not None:
        return names
    names, shape = _NONE, node.shape
    if shape.variable == namespace:
        names = frozenset(node.values())
    elif shape.binders:
        for children, binders in node.scopes():
            inner: frozenset[str] | _Growing = _NONE
            for child in children:
                inner = _union(inner, _collect(child, namespace))
            bound = [name for space, name in binders if space == namespace and name in inner]
            if bound:
                inner = _owned(inner)
                inner.difference_update(bound)
            names = _union(names, inner)
    else:
        for child in node.children() if namespace == TYPES else node.subterms():
            names = _union(names, _collect(child, namespace))
    if isinstance(names, _Growing):
        names.visited += 1
        if len(names) > max(_ALWAYS_CACHED, names.visited):
            return names
        names = frozenset(names)
    remember(node, slot, names)
    return names


def _owned(names: frozenset[str] | _Growing) -> _Growing:
    if isinstance(names, _Growing):
        return names
    owned = _Growing(names)
    owned.visited = 0
    return owned


def _union(
    one: frozenset[str] | _Growing, other: frozenset[str] | _Growing
) -> frozenset[str] | _Growing:
    if len(one) < len(other):
        one, other = other, one
    if other <= one:
        return one
    one = _owned(one)
    one.update(other)
    return one
