"""Choose a branch, or compute, at compile time where a constructor or a constant is in sight.

    let p = Pair a b in case p of Pair x y -> f x   ==>   let p = Pair a b in f a

The construction stays until `dead_code` finds it unused.
"""

from typing import Any

from ....dialects.core import Node
from ....dialects.roles import Binding, Choice, Constant, Construction, Operation
from ...core import Pass, Rewrite
from ..analysis.effects import effects
from .declaring import Source, on_roles


def known(term: Any, rewrite: Rewrite) -> Any:
    """What a rewritten term is known to be: for a variable, what it is bound to."""
    is_variable = term.__class__ in rewrite.program.dialect.roles.variables
    return rewrite.notes.get(term.name, term) if is_variable else term


def known_values(source: Source, **contract: Any) -> Pass:
    action = Pass(source, **contract)

    @on_roles(action.rule, action, Binding)
    def known_result(node: Node, rewrite: Rewrite) -> Node | None:
        role = rewrite.program.dialect.roles.of(node)
        if not (isinstance(role, Binding) and role.is_strict(node, rewrite.program)):
            return None
        bound = rewrite.notes[role.name(node)] = rewrite(role.bound(node))
        if bound is not role.bound(node) and effects(rewrite.program).is_copyable(bound):
            rewrite.replace(role.name(node), bound)
            return rewrite(role.body(node))
        body = rewrite(role.body(node))
        is_same = bound is role.bound(node) and body is role.body(node)
        return node if is_same else role.rebuilt(node, bound, body)

    @on_roles(action.rule, action, Choice)
    def take_branch(node: Node, rewrite: Rewrite) -> Node | None:
        role = rewrite.program.dialect.roles.of(node)
        if not (isinstance(role, Choice) and _may_be_known(role.scrutinee(node), rewrite)):
            return None
        index, fields = _chosen(node, role, known(rewrite(role.scrutinee(node)), rewrite), rewrite)
        branches = role.branches(node, rewrite.program) if index is not None else []
        if index is None or not 0 <= index < len(branches):
            return None
        names, body, applied_to = branches[index]
        if applied_to or len(names) != len(fields):
            return None
        for name, field in zip(names, fields, strict=True):
            rewrite.replace(name, field)
        return rewrite(body)

    def fold(node: Node, rewrite: Rewrite) -> Node | None:
        role_of = rewrite.program.dialect.roles.of
        if not (isinstance(role := role_of(node), Operation) and role.fold):
            return None
        operands = [known(each, rewrite) for each in role.operands(node, rewrite.program)]
        are_known = all([isinstance(role_of(each), Constant) for each in operands])
        return role.fold(*operands) if are_known else None

    operations = [pair for dialect in action.targets for pair in dialect.roles.having(Operation)]
    if folding := [form for form, role in operations if role.fold]:
        action.after(*dict.fromkeys(folding))(fold)
    return action


def _may_be_known(scrutinee: Node, rewrite: Rewrite) -> bool:
    roles = rewrite.program.dialect.roles
    value = known(rewrite(scrutinee), rewrite) if type(scrutinee) in roles.variables else scrutinee
    return isinstance(roles.of(value), (Construction, Constant)) and _is_flat(scrutinee, rewrite)


def _is_flat(term: Node, rewrite: Rewrite) -> bool:
    """Whether it is a value with nothing but variables and constants in it."""
    roles = rewrite.program.dialect.roles
    role = roles.of(term)
    for part in role.fields(term) if isinstance(role, Construction) else [term]:
        if not (part.__class__ in roles.variables or isinstance(roles.of(part), Constant)):
            return False
    return effects(rewrite.program).is_value(term)


def _chosen(
    choice: Node, role: Choice, value: Node, rewrite: Rewrite
) -> tuple[int | None, list[Node]]:
    found = rewrite.program.dialect.roles.of(value)
    if isinstance(found, Construction) and _is_flat(value, rewrite):
        return found.tag(value), found.fields(value)
    return role.pick(choice, value) if isinstance(found, Constant) and role.pick else None, []
