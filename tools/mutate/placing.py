"""Edits that reach beyond one place."""

from collections.abc import Mapping

from ...dialects.core import Node, Term, free_type_variables, free_variables
from ...dialects.core.forms.node import TERMS, TYPES
from ..reduce.places import Place


def free_names(node: Node) -> set[tuple[int, str]]:
    terms = {(TERMS, name) for name in free_variables(node)}
    return terms | {(TYPES, name) for name in free_type_variables(node)}


def outwards(place: Place, node: Node, steps: int) -> tuple[Place, Node]:
    """A term further out, where the one at the place could stand, with `node` in place of that."""
    needed, found = free_names(place.node), (place, node)
    for _ in range(steps):
        if place.parent is None or not needed.isdisjoint(place.bound_here()):
            break
        place, node = place.parent, place.put(node, place.parent.node)
        found = (place, node) if isinstance(node, Term) else found
    return found


def with_all(top: Place, changes: Mapping[Place, Node]) -> Node:
    """The node at `top` with these in their places, less those that lie within another."""
    around = {outer for place in changes for outer in place.ancestry()}

    def changed(place: Place) -> Node:
        if place in changes:
            return changes[place]
        node = place.node
        for child in place.below:
            node = child.put(changed(child), node) if child in around else node
        return node

    return changed(top)
