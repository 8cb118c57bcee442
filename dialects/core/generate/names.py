"""Renaming a program's binders at random, from so few names that they often shadow each other."""

from collections.abc import Container

from ..binders.free import free_names
from ..binders.renaming import Renaming
from ..forms.node import TERMS, TYPES, Binder, N, Node, TypeLevel
from .choices import Choices

# Those that people and passes reach for first, since these are the ones that get captured.
_FEW_NAMES = (("x", "y", "f", "n", "z", "x-1", "k"), ("a", "r", "b", "f", "x", "a-1"))


class _Shadowing(Renaming):
    def __init__(self, choices: Choices, kept: Container[str]) -> None:
        super().__init__()
        self._choices, self._kept = choices, kept
        self._node: Node | None = None
        self._taken: dict[int, set[str]] = {}

    def choose(self, binders: list[Binder], node: Node) -> list[str]:
        if isinstance(node, TypeLevel):
            return super().choose(binders, node)
        if node is not self._node:  # a node that binds through several fields asks for each
            self._node, self._taken = node, {}
        taken = self._taken
        for namespace, name in binders:
            if namespace not in taken:
                taken[namespace] = self._in_use(namespace, node)
            if name in self._kept:
                taken[namespace].add(name)
        names: list[str] = []
        for namespace, name in binders:
            if name not in self._kept:
                name = self._free_name(namespace, taken[namespace])
                taken[namespace].add(name)
                self.introduced[namespace].add(name)
            names.append(name)
        return names

    def _in_use(self, namespace: int, node: Node) -> set[str]:
        """The new names of what is used under the binders of a node, and bound outside it."""
        renamed = self.replacements[namespace]
        return {
            str(renamed.get(name, name))
            for children, binders in node.scopes()
            if binders
            for child in children
            for name in free_names(child, namespace)
            if (namespace, name) not in binders
        }

    def _free_name(self, namespace: int, taken: set[str]) -> str:
        free = [name for name in _FEW_NAMES[namespace] if name not in taken]
        if free:
            return free[min(self._choices.below(len(free)), self._choices.below(len(free)))]
        stem = {TERMS: "v", TYPES: "t"}[namespace]
        return next(f"{stem}{n}" for n in range(len(taken) + 1) if f"{stem}{n}" not in taken)


def with_shadowing(root: N, choices: Choices, kept: Container[str] = ()) -> N:
    """An α-equivalent tree. The names in `kept`, which must not be short ones, stay."""
    return _Shadowing(choices, kept).visit(root)
