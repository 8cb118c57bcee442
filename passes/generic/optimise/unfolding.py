r"""Put a copy of a recursive function at its calls: inside its group to unroll, outside to peel.

    letrec f = \x -> ... f y ... in f z   ==>   letrec f = \x -> ... (\x -> ...) y ... in f z

Making a function has no effect, so a copy may stand wherever its name does.
"""

from typing import Any

from ....dialects.core import Node
from ....dialects.roles import Call, Constant, Construction, Function, Group
from ...core import Option, Pass, Rewrite
from ...core.rewriting.deciding import decide
from ..analysis.call_graph import call_graph
from ..analysis.sites import LARGEST_COPY, SITE_POLICY, site_features
from .declaring import Source, on_roles


def unfolding(source: Source, *, inside: bool, **contract: Any) -> Pass:
    size = Option(60, "the most nodes of a function that is copied", (30, 150, 400))
    action = Pass(source, options={"size": size, "policy": SITE_POLICY}, **contract)

    @on_roles(action.rule, action, Group)
    @on_roles(action.rule, action, Call)
    def copy_function(node: Node, rewrite: Rewrite) -> Node | None:
        role = rewrite.program.dialect.roles.of(node)
        is_group = isinstance(role, Group)
        return _in_group(node, role, inside, rewrite) if is_group else _at_call(node, rewrite)

    return action


def _in_group(node: Node, role: Group, inside: bool, rewrite: Rewrite) -> Node | None:
    """The notes hold a function while its calls are to get a copy."""
    role_of, recursive = rewrite.program.dialect.roles.of, call_graph(rewrite.program).recursive
    bounds = {member.name: role.definition(member) for member in role.members(node)}
    functions = {n: f for n, f in bounds.items() if f and isinstance(role_of(f), Function)}
    if not inside and len(functions) < len(bounds):
        return None  # a mention of any other member may mean something else outside the group
    copied = {name: function for name, function in functions.items() if name in recursive}
    rewrite.notes.update(copied if inside else {})
    head = role.head(node, rewrite)
    rewrite.notes.update(dict.fromkeys(copied) if inside else copied)
    return role.with_body(node, rewrite(role.body(node)), head)


def _at_call(node: Node, rewrite: Rewrite) -> Node | None:
    roles = rewrite.program.dialect.roles
    call = next((role for role in roles.by_form[type(node)] if isinstance(role, Call)), None)
    head: Any = call and call.function(node)
    function = rewrite.notes.get(head.name) if type(head) in roles.variables else None
    if call is None or function is None or function.size > LARGEST_COPY:
        return None

    def features() -> dict[str, float]:
        given, uses = call.arguments(node), rewrite.program.uses[head.name]
        known = sum([isinstance(roles.of(each), (Constant, Construction)) for each in given])
        counts = {"size": function.size, "uses": uses, "arguments": len(given), "known": known}
        return site_features(rewrite, node, **counts)

    if not decide(rewrite, head.name, function.size <= rewrite.options["size"], features):
        return None
    return rewrite.children(node).set(**{call.function_field: rewrite.copy(function)})
