"""The scope check that all dialects share. It also makes the binders unique."""

from typing import Any

from .checker import IllTyped
from .errors import suggestion
from .free import free_type_variables
from .names import Supply
from .node import TERMS, TYPES, Binder, N, Node, TypeLevel
from .renaming import Freshening
from .tokens import without_unique


class Unbound(IllTyped):
    def __init__(self, namespace: int, name: str, node: Node, known: list[str]) -> None:
        what = "type variable" if namespace == TYPES else "variable"
        super().__init__(
            f"scope error: {what} '{name}' is not bound{suggestion(name, known)}", node
        )
        self.name = name


class Scoping(Freshening):
    def __init__(self) -> None:
        super().__init__(Supply())
        self.shadowing: set[str] = set()
        """The new names of the binders that hide another."""
        self._bound: tuple[dict[str, int], dict[str, int]] = ({}, {})
        self._entered: list[list[Binder]] = []

    def visit(self, node: N) -> N:
        shape = node.shape
        if isinstance(node, TypeLevel):
            free = free_type_variables(node)
            if not free:
                return node
            bound = self._bound[TYPES]
            for name in free:
                if name not in bound:
                    raise Unbound(TYPES, min(free - bound.keys()), node, list(bound))
            return super().visit(node) if self.replacements[TYPES] else node
        if shape.variable is not None:
            return self._variable(node)
        try:
            return node.rebind(self) if shape.binders else node.map(self.visit)
        except Unbound as error:
            if error.at is None:
                error.at = node.at
            raise

    def _variable(self, node: Any) -> Any:
        if node.name not in self._bound[TERMS]:
            raise Unbound(TERMS, node.name, node, list(self._bound[TERMS]))
        return self.variable(node, TERMS) if node.name in self.replacements[TERMS] else node

    def enter(self, binders: list[Binder], names: list[str]) -> Any:
        for (namespace, old), new in zip(binders, names):  # noqa: B905
            bound = self._bound[namespace]
            if old in bound:
                bound[old] += 1
                if old == without_unique(old):
                    self.shadowing.add(new)
            else:
                bound[old] = 1
        self._entered.append(binders)
        return super().enter(binders, names)

    def leave(self, undo: Any) -> None:
        for namespace, name in self._entered.pop():
            bound = self._bound[namespace]
            if bound[name] == 1:
                del bound[name]
            else:
                bound[name] -= 1
        if undo:
            super().leave(undo)
