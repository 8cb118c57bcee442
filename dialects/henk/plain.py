"""An expression of the checker's graph, as people would write it."""

from typing import Any

from ..core import Node, free_variables
from ..core.binders.renaming import Renaming
from ..core.forms.node import TERMS, Binder
from ..core.text.tokens import without_unique
from .syntax import Annotated

# Renaming walks a graph as a tree.
_LARGEST_RENAMED = 5000


def plain(node: Node) -> Any:
    """With no annotation on a variable, and no unique on a binder."""
    done: dict[int, Node] = {}

    def strip(node: Node) -> Node:
        if id(node) not in done:
            done[id(node)] = node.variable if isinstance(node, Annotated) else node.map(strip)
        return done[id(node)]

    bare = strip(node)
    return _WithoutUniques().visit(bare) if bare.size <= _LARGEST_RENAMED else bare


class _WithoutUniques(Renaming):
    def choose(self, binders: list[Binder], node: Node) -> list[str]:
        taken = {self.replacements[TERMS].get(name, name) for name in free_variables(node)}
        names: list[str] = []
        for _, name in binders:
            name = without_unique(name)
            while name in taken:
                name += "'"
            taken.add(name)
            names.append(name)
        return names
