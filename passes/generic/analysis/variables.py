"""What the variables of a program stand for."""

from ....dialects.core import Node, Program, Term, TypeLevel, walk
from ....dialects.core.forms.node import above
from ....dialects.roles import (
    Binding,
    Choice,
    Declaration,
    Function,
    Group,
    Role,
    Strictness,
    Unpacking,
)
from ....dialects.roles.computations import term_names


def definitions(program: Program) -> dict[str, Node]:
    """For each strict binding and each recursive function, the term that it names."""
    roles, found = program.dialect.roles, dict[str, Node]()
    forms = {*roles.forms(Binding), *roles.forms(Group)}
    binders = [form for form in program.dialect.forms if form.shape.binders]
    # A view, such as a call that binds, has its binder in it.
    for node in above(program.root, *[each for each in binders if not issubclass(each, TypeLevel)]):
        role = roles.of(node) if type(node) in forms else None
        if isinstance(role, Binding) and role.is_strict(node, program):
            found[role.name(node)] = role.bound(node)
        elif isinstance(role, Group):
            members = [each for each in role.members(node) if is_function(each, role, program)]
            found |= {each.name: role.definition(each) or each for each in members}
    return found


def is_function(member: Node, group: Group, program: Program) -> bool:
    definition = group.definition(member)
    return definition is None or isinstance(program.dialect.roles.of(definition), Function)


def arities(program: Program) -> dict[str, int]:
    """The variables, such as constructors, that can take so many arguments and still be values."""
    found: dict[str, int] = {}
    for form, role in program.dialect.roles.having(Declaration):
        for node in walk(program.root, form) if role.arities else ():
            found |= role.arities(node) if role.arities else {}
    return found


def suspended(program: Program) -> frozenset[str]:
    """The variables of which a mention may evaluate something."""
    roles, found = program.dialect.roles, list[str]()
    binders = [form for form in program.dialect.forms if form.shape.binders]
    forms = [form for form in binders if _may_suspend(form, program)]
    for node in walk(program.root, *forms) if forms else ():
        role = roles.of(node)
        if isinstance(role, Group):
            found += [m.name for m in role.members(node) if not is_function(m, role, program)]
        elif not (isinstance(role, Unpacking) and role.is_strict(node, program)):
            found += term_names(node)
    return frozenset(found)


def _may_suspend(form: type[Node], program: Program) -> bool:
    """A part of another form, such as an arm, binds what is a value."""
    found = program.dialect.roles.by_form[form]
    is_term = issubclass(form, Term)
    return any(not _binds_values(role) for role in found) if found else is_term


def _binds_values(role: Role) -> bool:
    if isinstance(role, Unpacking):
        return role.given_strictness is Strictness.STRICT
    if isinstance(role, Function):
        return role.strictness is Strictness.STRICT
    return isinstance(role, (Declaration, Choice)) and not isinstance(role, Group)
