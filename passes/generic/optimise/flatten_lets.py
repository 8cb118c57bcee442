"""Move bindings out of the place that is evaluated first: a strict binding, or a first operand.

    let x = (let y = a in b) in e   ==>   let y = a in let x = b in e

The order of evaluation stays. Binders are unique, so `y` captures nothing in `e`.
"""

from typing import Any

from ....dialects.core import Node, TypeLevel
from ....dialects.roles import Binding, Declaration, Role, Unpacking
from ...core import Pass, Rewrite
from .copies import is_copy
from .declaring import Source

Block = list[tuple[Declaration, Node, dict[str, Any]]]


def flatten_lets(source: Source, forwards_copies: bool = False, **contract: Any) -> Pass:
    """With `forwards_copies`, a binding that turns out only to rename goes at once."""
    action = Pass(source, **contract)
    roles = [pair for dialect in action.targets for pair in dialect.roles.having(Role)]
    evaluating = dict.fromkeys([form for form, role in roles if role.evaluates])
    declarations = _declaring(action)

    def flatten(term: Node, rewrite: Rewrite) -> Node | None:
        if not forwards_copies:
            if not term.form_bits & declarations:
                return term
            role = rewrite.program.dialect.roles.of(term)
            first = role.operands(term, rewrite.program)[:1] if role else []
            if not (first and first[0].form_bits & declarations):
                return None
        block: Block = []
        result = peeled(term, block, rewrite)
        for role, node, head in reversed(block):
            if forwards_copies and isinstance(role, Binding) and _is(role.name(node), result):
                result = head[role.bound_field]
            else:
                result = role.with_body(node, result, head)
        return result

    def peeled(term: Node, block: Block, rewrite: Rewrite) -> Node:
        """What is left of a term once the bindings that it starts with are in the block."""
        if not (forwards_copies or term.form_bits & declarations):
            return term
        program = rewrite.program
        while isinstance(role := program.dialect.roles.of(term), Declaration) and role.is_open:
            if isinstance(role, Unpacking):
                bind(term, role, block, rewrite)
            else:
                block.append((role, term, role.head(term, rewrite)))
            term = role.body(term)
        if role is None or not (operands := role.operands(term, program)):
            return rewrite.children(term) if term.__class__ in evaluating else rewrite(term)
        first = peeled(operands[0], block, rewrite)
        return role.with_operands(term, [first, *rewrite.all(operands[1:])], rewrite)

    def bind(node: Node, role: Unpacking, block: Block, rewrite: Rewrite) -> None:
        program, bound = rewrite.program, role.bound(node)
        bound = peeled(bound, block, rewrite) if role.is_strict(node, program) else rewrite(bound)
        if forwards_copies and isinstance(role, Binding) and is_copy(node, role, bound, program):
            rewrite.replace(role.name(node), bound)
        else:
            block.append((role, node, {role.bound_field: bound}))

    if evaluating:
        action.rule(*evaluating)(flatten)
    return action


def _declaring(action: Pass) -> int:
    """The mask of the forms without which a term has no declaration. A view's binder is one."""
    roles = [pair for dialect in action.targets for pair in dialect.roles.having(Declaration)]
    found = {form for form, role in roles if not role.is_view}
    if any(role.is_view for _, role in roles):
        found |= {
            form for dialect in action.targets for form in dialect.forms if form.shape.binders
        }
    return sum(form.shape.bit for form in found if not issubclass(form, TypeLevel))


def _is(name: str, term: Any) -> bool:
    return term.shape.variable is not None and term.name == name
