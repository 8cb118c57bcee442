"""The scope check that all dialects share. It also makes the binders unique.

It runs after every pass, so it is written for the common case: a name that is new stays as it is.
"""

from typing import Any

from ..errors import suggestion
from ..forms.node import TERMS, TYPES, Binder, N, Node, TypeLevel
from ..meaning.checker import IllTyped
from .free import free_type_variables
from .names import Supply
from .renaming import Renaming


class Unbound(IllTyped):
    def __init__(self, namespace: int, name: str, node: Node, known: list[str]) -> None:
        what = "type variable" if namespace == TYPES else "variable"
        hint = suggestion(name, known[-_MOST_SUGGESTED:])
        super().__init__(f"scope error: {what} '{name}' is not bound{hint}", node)
        self.name = name


_MOST_SUGGESTED = 2000


class Scoping(Renaming):
    def __init__(self) -> None:
        super().__init__()
        self.supply = Supply()
        self.shadowing: set[str] = set()
        """The new names of the binders that hide another."""
        self.uses: list[str] = []
        """The new name of each term variable, once for each time that it is used."""
        self._scope: tuple[dict[str, str], dict[str, str]] = ({}, {})
        """The new name of each variable in scope."""
        self._in_types = Renaming()
        """Holds the type variables whose names change, and renames them inside types."""

    def visit(self, node: N) -> N:
        shape = node.shape
        if shape.variable == TERMS:
            variable: Any = node
            name = self._scope[TERMS].get(variable.name)
            if name is None:
                raise Unbound(TERMS, variable.name, node, list(self._scope[TERMS]))
            self.uses.append(name)
            return node if name == variable.name else node.set(name=name)
        if isinstance(node, TypeLevel):
            free, scope = free_type_variables(node), self._scope[TYPES]
            if not free:
                return node
            if not scope.keys() >= free:
                raise Unbound(TYPES, min(free - scope.keys()), node, list(scope))
            return self._in_types.visit(node) if self._in_types.replacements[TYPES] else node
        try:
            return node.rebind(self) if shape.binders else node.map(self.visit)
        except Unbound as error:
            if error.at is None:
                error.at = node.at
            raise

    def choose(self, binders: list[Binder], node: Node) -> list[str]:
        names: list[str] = []
        for namespace, name in binders:
            taken = self.supply.taken[namespace]
            if name in taken:
                is_hiding, name = name in self._scope[namespace], self.supply.claim(namespace, name)
                if is_hiding:
                    self.shadowing.add(name)
                self._in_types.introduced[namespace].add(name)
            else:
                taken[name] = len(taken)
            names.append(name)
        return names

    def enter(self, binders: list[Binder], names: list[str]) -> Any:
        undo: Any = []
        for (namespace, old), new in zip(binders, names):  # noqa: B905
            scope = self._scope[namespace]
            undo.append((scope, old, scope.get(old)))
            scope[old] = new
            if namespace == TYPES and old != new:
                renamed = self._in_types.replacements[TYPES]
                undo.append((renamed, old, renamed.get(old)))
                renamed[old] = new
        return undo
