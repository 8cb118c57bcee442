"""Nesting a long list, since encoding n things side by side takes n² code."""

from collections.abc import Sequence
from typing import TypeAlias, TypeVar, Union

Leaf = TypeVar("Leaf")
Tree: TypeAlias = list[Union[Leaf, "Tree[Leaf]"]]  # noqa: UP007


def tree_of(leaves: Sequence[Leaf], widest: int) -> Tree[Leaf]:
    """The leaves in order, in lists of at most `widest` parts. Below two, that is no limit."""
    parts: Tree[Leaf] = list(leaves)
    while len(parts) > widest > 1:
        groups = [parts[start : start + widest] for start in range(0, len(parts), widest)]
        parts = [group if len(group) > 1 else group[0] for group in groups]
    return parts
