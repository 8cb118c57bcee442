"""Drop the bindings that nothing needs.

    let x = 1 in let y = x + x in 2   ==>   2

A strict binding stays unless it is pure.
"""

from typing import Any

from ....dialects.core import Node
from ....dialects.roles import Group, Unpacking
from ...core import Pass, Rewrite
from ..analysis.liveness import Liveness
from .declaring import Source, on_roles


def dead_code(source: Source, liveness: type[Liveness] = Liveness, **contract: Any) -> Pass:
    """`liveness` may be a subclass that knows more of a dialect than its roles say."""
    action = Pass(source, **contract)

    @action.program
    def start(root: Node, rewrite: Rewrite) -> Node:
        return rewrite(root) if rewrite.program.analysis(liveness).dead else root

    @on_roles(action.rule, action, Unpacking)
    def unused_binding(node: Node, rewrite: Rewrite) -> Node | None:
        if not rewrite.program.analysis(liveness).is_dead(node):
            return None
        role = rewrite.program.dialect.roles.of(node)
        return rewrite(role.body(node)) if isinstance(role, Unpacking) else None

    @on_roles(action.rule, action, Group)
    def unused_members(node: Node, rewrite: Rewrite) -> Node | None:
        role, found = rewrite.program.dialect.roles.of(node), rewrite.program.analysis(liveness)
        if not isinstance(role, Group):
            return None
        if found.is_dead(node):
            return rewrite(role.body(node))
        kept = rewrite.all([each for each in role.members(node) if not found.is_dead(each)])
        return role.with_body(node, rewrite(role.body(node)), {role.members_field: kept})

    return action
