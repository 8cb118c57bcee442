"""The type of any term that a rule holds: one of the input, a rewritten one, or a new one.

A new term is checked in the context of the input. Where that cannot be, as in the middle of a
lowering, a rewritten term has the type of the one that it was made from.
"""

from typing import Any

from ....dialects.core import Checker, DeclarationError, IllTyped, Node, Program
from ....dialects.core.forms.node import TERMS
from .firing import Firings


class Retyping:
    def __init__(self, program: Program, firings: Firings, is_lowering: bool) -> None:
        self._program, self._firings, self._is_lowering = program, firings, is_lowering
        self.assumed: dict[str, Any] = {}
        """The types of fresh variables."""
        self.copies: list[Node] = []
        """Terms whose binders the checker has not seen."""
        self._found: dict[int, tuple[Node, Any]] = {}  # the node is kept so that its id stays
        self._origins: dict[int, Node] = {}
        self._read = [0, 0]
        self._checker: Checker | None = None

    def type_of(self, node: Node) -> Any:
        try:
            return self._known(node)
        except KeyError:
            pass
        if self._is_lowering and (origin := self._origin(node)):
            return self.type_of(origin)
        try:
            return self._inferred(node)
        except (IllTyped, KeyError, DeclarationError) as error:
            if origin := self._origin(node):
                return self.type_of(origin)
            cause = str(error)
            if isinstance(error, KeyError):
                cause = f"it does not know {error}; give rewrite.fresh its type"
            raise DeclarationError(f"type_of cannot type {node}: {cause}") from None

    def _known(self, node: Any) -> Any:
        typing = self._program.typing
        try:
            return typing.type_of(node)
        except KeyError:
            if node.shape.variable != TERMS:
                return self._found[id(node)][1]
            return (self.assumed if node.name in self.assumed else typing.variables)[node.name]

    def _inferred(self, node: Node) -> Any:
        checker = self._checker = self._checker or self._fork()
        try:
            return checker.infer(node)
        except KeyError:
            while self.copies:
                checker.infer(self.copies.pop(0))
            return checker.infer(node)

    def _fork(self) -> Checker:
        """A copy of the input's checker that takes no term twice."""
        checker = self._program.typing.for_open_terms()
        infer = checker.infer

        def infer_once(node: Any) -> Any:
            if node.shape.variable == TERMS:
                return self.assumed[node.name] if node.name in self.assumed else infer(node)
            try:
                return self._known(node)
            except KeyError:
                pass
            self._found[id(node)] = node, infer(node)
            return self._found[id(node)][1]

        vars(checker)["infer"] = infer_once
        return checker

    def _origin(self, node: Node) -> Node | None:
        """The node that was rewritten to this one."""
        results, changes = self._firings.results, self._firings.changes
        pairs = [(old, new) for _, old, new in results[self._read[0] :]]
        self._origins.update({id(new): old for old, new in pairs})
        pairs = changes[self._read[1] :]
        self._read = [len(results), len(changes)]
        for old, new in pairs:  # it grows on the way, by what the traversal made
            if id(new) not in self._origins and old is not new:
                self._origins[id(new)] = old
                if type(new) is type(old):
                    pairs += zip(old.subterms(), new.subterms(), strict=False)
        return self._origins.get(id(node))
