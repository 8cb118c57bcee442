"""Counting the rules that fired. It takes a walk of all that changed, so it is done on demand.

A rule *fires* where it changed something itself: where its result differs from its node in more
than what the rewrites that it called gave back.
"""

from collections import Counter
from typing import Any

from ....dialects.core import Node, TypeLevel
from ....dialects.core.forms.node import TERMS


class Firings:
    def __init__(self) -> None:
        self.results: list[tuple[str, Node, Any]] = []
        """Each rule that gave back another node than it took, with both."""
        self.changes: list[tuple[Node, Any]] = []
        """Further nodes with what they became: types, and those that have an `after` rule."""
        self.replaced: set[str] = set()

    def counts(self) -> dict[str, int]:
        changes = [*self.changes, *[(node, result) for _, node, result in self.results]]
        explained = {(id(node), id(result)) for node, result in changes}
        own = [name for name, old, new in self.results if self._differs(old, new, explained)]
        return dict(Counter(own))

    def _differs(self, node: Node, result: Any, explained: set[tuple[int, int]]) -> bool:
        if type(result) is not type(node):
            return True
        pending: list[tuple[Any, Any]] = list(zip(node.values(), result.values(), strict=True))
        while pending:
            old, new = pending.pop()
            if old is new or (id(old), id(new)) in explained or self._was_replaced(old):
                continue
            if type(old) is not type(new) or isinstance(old, TypeLevel):
                return True
            if isinstance(old, Node):
                pending += zip(old.values(), new.values(), strict=True)
            elif type(old) is tuple and len(new) == len(old):  # pyright: ignore[reportUnknownArgumentType]
                pending += zip(old, new, strict=True)  # pyright: ignore[reportUnknownArgumentType]
            elif old != new:
                return True
        return False

    def _was_replaced(self, old: Any) -> bool:
        is_variable = hasattr(old, "shape") and old.shape.variable == TERMS
        return is_variable and old.name in self.replaced
