r"""Put a function at its only use, if that calls it; and turn such a call into bindings.

    let f = \x -> x + x in f (g 1)   ==>   let x = g 1 in x + x

A function does no work until it is called, so none is moved or repeated.
"""

from functools import partial
from typing import Any

from ....dialects.core import Node
from ....dialects.core.errors import WrongSort
from ....dialects.roles import Binding, Call, Function, Strictness
from ....dialects.roles.computations import term_names
from ...core import Pass, Rewrite
from ..analysis.uses import uses
from .declaring import Source, on_roles


def inline_functions(source: Source, **contract: Any) -> Pass:
    action = Pass(source, **contract)

    @on_roles(action.rule, action, Binding)
    def move_to_call(node: Node, rewrite: Rewrite) -> Node | None:
        roles, found = rewrite.program.dialect.roles, uses(rewrite.program)
        role = roles.of(node)
        if not (isinstance(role, Binding) and isinstance(roles.of(role.bound(node)), Function)):
            return None
        name, bound = role.name(node), role.bound(node)
        if not found.counts[name] == found.calls[name] == 1 or not _may_call(bound, rewrite):
            return None
        rewrite.replace(name, rewrite(bound))
        return rewrite(role.body(node))

    @on_roles(action.after, action, Call)
    def bind_arguments(node: Node, rewrite: Rewrite) -> Node | None:
        roles = rewrite.program.dialect.roles
        call = next(role for role in roles.by_form[type(node)] if isinstance(role, Call))
        function, role = call.function(node), roles.of(call.function(node))
        if not (isinstance(role, Function) and role.strictness is Strictness.STRICT):
            return None
        names, arguments = term_names(function), call.arguments(node)
        # Each argument is evaluated, in order; and no type has to be substituted.
        operands = [each for each in call.operands(node, rewrite.program) if each is not function]
        if operands != arguments or not len(names) == len(arguments) == len(function.bound_names()):
            return None
        return _bound(names, arguments, role.body(function), rewrite)

    return action


def _may_call(function: Node, rewrite: Rewrite) -> bool:
    """Whether the grammar lets a function stand wherever a call names one."""
    calls = rewrite.program.dialect.roles.having(Call)
    places = [f for form, call in calls for f in form.shape.fields if f.name == call.function_field]
    return all(isinstance(function, place.holds) for place in places)


def _bound(names: list[str], arguments: list[Node], body: Any, rewrite: Rewrite) -> Node | None:
    bindings = [role for _, role in rewrite.program.dialect.roles.having(Binding)]
    try:
        for name, argument in reversed(list(zip(names, arguments, strict=True))):
            type = partial(rewrite.type_of, argument)
            made = [role.make(name, argument, body, type) for role in bindings]
            if (body := next(filter(None, made), None)) is None:
                return None
    except WrongSort:
        return None
    return body
