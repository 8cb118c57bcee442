"""Move a strict binding to its only use, where nothing but pure terms come between.

    let x = f 1 in let y = g 2 in x + y   ==>   f 1 + g 2

This moves effects, but never past another: their order stays. With `keep_space`, a call passes
only values: see "Space" in space.py.
"""

from dataclasses import dataclass
from typing import Any

from ....dialects.core import Node, Program
from ....dialects.core.errors import WrongSort
from ....dialects.roles import Binding, Declaration, Effect, Group
from ...core import Option, Pass, Rewrite
from ..analysis.effects import effects
from .declaring import Source, on_roles
from .space import KEEP_SPACE


def inline_once(source: Source, reach: int = 40, **contract: Any) -> Pass:
    option = Option(reach, "how many nodes to search for the use", (8, 200))
    action = Pass(source, options={"reach": option, "keep_space": KEEP_SPACE}, **contract)

    @on_roles(action.after, action, Binding)
    def move_to_use(node: Node, rewrite: Rewrite) -> Node | None:
        return at_only_use(node, rewrite.program, **rewrite.options)

    return action


def at_only_use(node: Node, program: Program, reach: int, keep_space: bool = True) -> Node | None:
    """The body of a binding, with the bound term in place of the variable; None if it may not."""
    binding = program.dialect.roles.of(node)
    if not (isinstance(binding, Binding) and program.uses[binding.name(node)] == 1):
        return None
    search = _Search(binding.name(node), binding.bound(node), program, reach, keep_space)
    try:
        return search.filled(binding.body(node)) if binding.is_strict(node, program) else None
    except WrongSort:  # the grammar has no room for it there
        return None


@dataclass(slots=True)
class _Search:
    name: str
    bound: Node
    program: Program
    reach: int
    keep_space: bool

    def may_pass(self, term: Node) -> bool:
        found = effects(self.program)
        if (effect := found.of(term)) is not Effect.PURE:
            return effect is Effect.VALUE
        return not self.keep_space or found.of(self.bound) is not Effect.ANY

    def filled(self, term: Any) -> Node | None:
        program, roles = self.program, self.program.dialect.roles
        self.reach -= 1
        if term.__class__ in roles.variables:
            return self.bound if term.name == self.name else None
        if self.reach <= 0 or (role := roles.of(term)) is None:
            return None
        operands = role.operands(term, program)
        for index, operand in enumerate(operands):
            if self.reach > 0 and (found := self.filled(operand)):
                return role.with_operands(term, [*operands[:index], found, *operands[index + 1 :]])
            if self.reach <= 0 or not self.may_pass(operand):
                return None
        if not (isinstance(role, Declaration) and role.is_open and self.reach > 0):
            return None
        members = role.members(term) if isinstance(role, Group) else ()
        entered = [role.evaluated(each, program) for each in members if isinstance(role, Group)]
        is_quiet = all([self.may_pass(each) for each in entered if each is not None])
        body = self.filled(role.body(term)) if is_quiet else None
        return body and role.with_body(term, body, {})
