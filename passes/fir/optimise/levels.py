"""How far out of the functions around it a binding can stand."""

from ....dialects.core import Node, Program, Term, free_type_variables, free_variables
from ....dialects.core.forms.node import TERMS, TYPES, Binder
from ....dialects.fir import UNIT_VALUE, Let
from ...core import Rewrite
from ...generic.analysis.effects import effects
from ..blocks import Block
from ..dialects import Group


class Levels:
    """A level is a run of abstractions, or the right-hand sides of a recursive group."""

    def __init__(self, program: Program) -> None:
        self.leaving: list[Block] = []
        """For each level that is open, the bindings that will stand just outside it."""
        self.bound_at: dict[Binder, int] = {}

    def bind(self, node: Node, level: int) -> None:
        for _, binders in node.scopes():
            self.bound_at.update(dict.fromkeys(binders, level))

    def place(self, let: Let | Group, rewrite: Rewrite) -> Term:
        """Send a `let` out as far as its variables allow, and go on with its body."""
        level = len(self.leaving)
        head = let.set(body=UNIT_VALUE)
        if effects(rewrite.program).is_value(head):
            needed = [(TERMS, name) for name in free_variables(head)]
            needed += [(TYPES, name) for name in free_type_variables(head)]
            level = max([self.bound_at[binder] for binder in needed], default=0)
        self.bind(let, level)
        if level == len(self.leaving):
            return let.set(body=rewrite(let.body))
        self.leaving[level].append((let, {}))
        return rewrite(let.body)
