"""The places of a program at which a term can be replaced."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

from ...dialects.core import Node, Program
from ...dialects.core.forms.node import TERMS, Binder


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
            node, place = place.put(node, place.parent.node), place.parent
        return node

    def put(self, node: Node, parent: Node) -> Node:
        """`parent`, which is like this place's own, with `node` as the child here."""
        if self.index is None:
            return parent.set(**{self.slot: node})
        items = getattr(parent, self.slot)
        return parent.set(**{self.slot: (*items[: self.index], node, *items[self.index + 1 :])})

    def bound_here(self) -> list[Binder]:
        """What the parent binds over this place."""
        scopes = self.parent.scoped.scopes() if self.parent else []
        found = [bound for nodes, bound in scopes if any(node is self.scoped for node in nodes)]
        return found[0] if found else []

    def ancestry(self) -> list[Place]:
        """This place and all around it, the innermost first."""
        found: list[Place] = [self]
        while parent := found[-1].parent:
            found.append(parent)
        return found

    def in_scope(self, namespace: int = TERMS) -> list[str]:
        """The unique names of the variables that may be used here, the innermost first."""
        bound = [binder for place in self.ancestry() for binder in place.bound_here()]
        return [name for space, name in bound if space == namespace]

    @property
    def sort(self) -> type:
        """The class that a node must have to stand here."""
        if self.parent is None:
            return type(self.node).__mro__[1]
        return next(f.holds for f in self.parent.node.shape.fields if f.name == self.slot)


def _type_of(program: Program, node: Node) -> Any:
    try:
        return program.typing.type_of(node)
    except KeyError:
        return None


def places(program: Program, unique: bool = False) -> list[Place]:
    """Parents first, left to right. If `unique`, they are those of `program.root`."""
    found: list[Place] = []
    root = program.root
    pending = [Place(root if unique else program.written, root, _type_of(program, root))]
    while pending:
        place = pending.pop()
        found.append(place)
        for each in place.node.shape.fields:
            if not each.is_child or each.is_type_level:
                continue
            written, scoped = getattr(place.node, each.name), getattr(place.scoped, each.name)
            pairs = enumerate(zip(written, scoped, strict=True)) if each.many else None
            for index, (node, twin) in pairs or [(None, (written, scoped))]:
                child = Place(node, twin, _type_of(program, twin), place, each.name, index)
                place.below.append(child)
        for child in place.below:
            is_body = bool(place.node.shape.binders) and child is place.below[-1]
            is_redex = child.slot == "function" and bool(child.node.shape.binders)
            child.gives_result = place.gives_result and (is_body or is_redex)
        pending += reversed(place.below)
    return found
