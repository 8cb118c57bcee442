"""Keeping only what the output of a pass mentions.

A pass rewrites what follows a binding before the binding itself. So a whole chain of bindings
that only mention each other goes in one run, as does a recursive group that nothing calls.
"""

from typing import Any

from ....dialects.core import Node
from ....dialects.lkq import Serious
from ...core import Rewrite


class Liveness:
    def __init__(self) -> None:
        self.live: set[str] = set()
        self._waiting: dict[str, tuple[Any, list[Any]]] = {}
        """Each definition that is not yet mentioned, with the mentioned ones of its group."""

    def mention(self, name: str) -> None:
        self.live.add(name)
        if name in self._waiting:
            definition, mentioned = self._waiting.pop(name)
            mentioned.append(definition)

    def take(self, name: str) -> Any:
        """Remove a definition that is not yet mentioned from its group; None if there is none."""
        return self._waiting.pop(name)[0] if name in self._waiting else None

    def pruned(self, group: Any, rewrite: Rewrite) -> Any:
        """A form with `definitions` and a `body`, rewritten, with the definitions that it needs."""
        mentioned: list[Any] = []
        for definition in group.definitions:
            self._waiting[definition.name] = (definition, mentioned)
        body, done = rewrite(group.body), dict[str, Node]()
        for definition in mentioned:  # it grows on the way
            done[definition.name] = rewrite(definition)
        kept = tuple([done[each.name] for each in group.definitions if each.name in done])
        if not kept and isinstance(group, Serious):
            return body
        return group.set(definitions=kept, body=body)
