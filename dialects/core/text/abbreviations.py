"""Finding the types that a program's text should name once instead of repeating.

A type that is small in memory can be astronomical as text (see "Interning" in node.py). Such
a text starts with lines `@0 = type;`, and says `@0` for the type from there on. This is purely
textual: the type's variables mean whatever they mean at the place of use.
"""

from collections import Counter

from ..forms.node import Node, Type, TypeLevel, walk
from ..forms.shape import bits_of

_LONGEST_REPEATED = 60


def large_shared_types(root: Node) -> list[Node]:
    """The large types that occur more than once, each after those that it contains."""
    uses = Counter[Node]()
    order: list[Node] = []

    def count(type: Node) -> None:
        if type.size > _LONGEST_REPEATED:
            uses[type] += 1
            if uses[type] == 1:
                for child in type.children():
                    count(child)
                order.append(type)

    if not root.form_bits & bits_of((Type,)):
        return []
    for node in [root] if isinstance(root, TypeLevel) else walk(root):
        for child in node.children():
            if child.size > _LONGEST_REPEATED and isinstance(child, TypeLevel):
                count(child)
    return [type for type in order if uses[type] > 1 and isinstance(type, Type)]
