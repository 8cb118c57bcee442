"""The places of a program at which a term can be replaced."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

from ...dialects.core import Node, Program


@dataclass(slots=True, eq=False)
class Place:
    node: Any
    """As it was written: shadowing may be what a failure needs."""
    scoped: Node
    """The same node with unique binders, which is the one that the checker has seen."""
    type: Any
    parent: Place | None = None
    slot: str = ""
    index: int | None = None
    below: list[Place] = field(default_factory=list["Place"])
    gives_result: bool = True
    """Whether the program's result comes from here, so that a term of any type may do."""

    def holding(self, node: Node) -> Node:
        """The whole program, with `node` at this place."""
        place = self
        while place.parent is not None:
            value: Any = node
            if place.index is not None:
                siblings = getattr(place.parent.node, place.slot)
                value = (*siblings[: place.index], node, *siblings[place.index + 1 :])
            node, place = place.parent.node.set(**{place.slot: value}), place.parent
        return node


def _type_of(program: Program, node: Node) -> Any:
    try:
        return program.typing.type_of(node)
    except KeyError:
        return None


def places(program: Program) -> list[Place]:
    """Parents first, left to right."""
    found: list[Place] = []
    pending = [Place(program.written, program.root, _type_of(program, program.root))]
    while pending:
        place = pending.pop()
        found.append(place)
        for each in place.node.shape.fields:
            if not each.is_child or each.is_type_level:
                continue
            written, scoped = getattr(place.node, each.name), getattr(place.scoped, each.name)
            pairs = enumerate(zip(written, scoped, strict=True)) if each.many else None
            for index, (node, unique) in pairs or [(None, (written, scoped))]:
                child = Place(node, unique, _type_of(program, unique), place, each.name, index)
                place.below.append(child)
        for child in place.below:
            is_body = bool(place.node.shape.binders) and child is place.below[-1]
            is_redex = child.slot == "function" and bool(child.node.shape.binders)
            child.gives_result = place.gives_result and (is_body or is_redex)
        pending += reversed(place.below)
    return found
