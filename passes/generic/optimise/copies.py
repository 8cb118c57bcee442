"""Use a variable or a small constant in place of a name that only stands for it.

    let y = x in f y   ==>   f x

Binders are unique, so nothing can capture the copy.
"""

from typing import Any

from ....dialects.core import Node, Program
from ....dialects.roles import Binding
from ...core import Pass, Rewrite
from ..analysis.effects import effects
from .declaring import Source, on_roles


def is_copy(binding: Node, role: Binding, bound: Node, program: Program) -> bool:
    if effects(program).is_copyable(bound):
        return True
    is_variable = bound.__class__ in program.dialect.roles.variables
    return is_variable and role.forwards_variables(binding, program)


def copies(source: Source, **contract: Any) -> Pass:
    action = Pass(source, **contract)

    @on_roles(action.rule, action, Binding)
    def forward(node: Node, rewrite: Rewrite) -> Node | None:
        role = rewrite.program.dialect.roles.of(node)
        if not (
            isinstance(role, Binding) and is_copy(node, role, role.bound(node), rewrite.program)
        ):
            return None
        rewrite.replace(role.name(node), rewrite(role.bound(node)))
        return rewrite(role.body(node))

    return action
