"""What all type checkers share.

Note "Unique binders". Before a checker, an evaluator or a pass sees a program, its scopes have
been checked and its binders given names of their own (those inside a type excepted). So a plain
table from names serves as a context: nothing is shadowed, and nothing has to be taken out.
"""

from typing import Any

from ...constants import ConstantType
from ..binders.renaming import alpha_equivalent
from ..errors import InputError
from ..forms.node import Node
from ..forms.visitor import Visitor


class IllTyped(InputError):
    """Raised by a checker. `Program.check` turns it into a message that points at the source."""

    def __init__(self, message: str, node: Node | None = None, *types: Node) -> None:
        super().__init__(message)
        self.node = node
        self.types = types
        self.at: int | None = node.at if node else None
        self.enclosing: Node | None = None
        """The term whose rule failed."""


class Checker(Visitor):
    """A case, marked `@on(Form)`, checks a node and returns its type.

    A checker serves one program. Afterwards, passes read the types that it found.
    """

    def __init__(self) -> None:
        self.variables: dict[str, Any] = {}
        """The type of each term variable."""
        self.kinds: dict[str, Any] = {}
        """The kind of each type variable."""
        self._types: dict[int, Any] = {}

    @classmethod
    def elaborate(cls, root: Any) -> Any:
        """A program as it was parsed, with whatever its text leaves to inference filled in."""
        return root

    def program(self, root: Any) -> Any:
        """The type of a whole program; None in a dialect without types."""
        return self.infer(root)

    def infer(self, node: Node) -> Any:
        try:
            found = self._types[id(node)] = self.cases[type(node)](self, node)
        except IllTyped as error:
            if error.at is None:  # types have no position, so the nearest term lends its own
                error.at = node.at
            error.enclosing = error.enclosing or node
            raise
        return found

    def type_of(self, node: Node) -> Any:
        """The type that was inferred for a node of the program."""
        return self._types[id(node)]

    def same_program_type(self, one: Any, other: Any) -> bool:
        if isinstance(one, Node) and isinstance(other, Node):
            return alpha_equivalent(one, other)
        return one == other

    def same_declarations(self, root: Any, type: Any, other_root: Any, other_type: Any) -> bool:
        """Whether two programs declare the same things by the names in their like types."""
        return True

    def parameters(self, program_type: Any) -> list[ConstantType] | None:
        """The constants that such a program can be applied to; None if its type does not tell."""
        return None


def mismatch(what: str, node: Node, expected: Node, found: Node) -> IllTyped:
    message = f"type error: {what} has the wrong type\n  expected: {expected}\n     found: {found}"
    return IllTyped(message, node, expected, found)
