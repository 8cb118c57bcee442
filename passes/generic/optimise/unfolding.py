r"""Put a copy of a recursive function at its calls: inside its group to unroll, outside to peel.

    letrec f = \x -> ... f y ... in f z   ==>   letrec f = \x -> ... (\x -> ...) y ... in f z

Making a function has no effect, so a copy may stand wherever its name does.
"""

from typing import Any

from ....dialects.core import Node, walk
from ....dialects.roles import Call, Constant, Construction, Function, Group
from ...core import Option, Pass, Rewrite
from ...core.rewriting.deciding import decide
from ..analysis.call_graph import call_graph
from ..analysis.sites import LARGEST_COPY, SITE_POLICY, site_features
from .declaring import Source, forms, on_roles


def unfolding(source: Source, *, inside: bool, **contract: Any) -> Pass:
    size = Option(60, "the most nodes of a function that is copied", (30, 150, 400))
    action = Pass(source, options={"size": size, "policy": SITE_POLICY}, **contract)
    calls = forms(action, Call)

    @on_roles(action.before, action, Group)
    def note_functions(node: Node, rewrite: Rewrite) -> None:
        role_of, recursive = rewrite.program.dialect.roles.of, call_graph(rewrite.program).recursive
        if not isinstance(role := role_of(node), Group):
            return
        bounds = {member.name: role.definition(member) for member in role.members(node)}
        functions = {n: f for n, f in bounds.items() if f and isinstance(role_of(f), Function)}
        if not inside and len(functions) < len(bounds):
            return  # a mention of any other member may mean something else outside the group
        within = {id(call) for member in role.members(node) for call in walk(member, *calls)}
        rewrite.notes.update({n: (f, within) for n, f in functions.items() if n in recursive})

    @on_roles(action.rule, action, Call)
    def copy_function(node: Node, rewrite: Rewrite) -> Node | None:
        roles = rewrite.program.dialect.roles
        call = next(role for role in roles.by_form[type(node)] if isinstance(role, Call))
        head: Any = call.function(node)
        if type(head) not in roles.variables or head.name not in rewrite.notes:
            return None
        function, within = rewrite.notes[head.name]
        if (id(node) in within) != inside or function.size > LARGEST_COPY:
            return None

        def features() -> dict[str, float]:
            given, uses = call.arguments(node), rewrite.program.uses[head.name]
            known = sum([isinstance(roles.of(each), (Constant, Construction)) for each in given])
            counts = {"size": function.size, "uses": uses, "arguments": len(given), "known": known}
            return site_features(rewrite, node, **counts)

        if not decide(rewrite, head.name, function.size <= rewrite.options["size"], features):
            return None
        return rewrite.children(node).set(**{call.function_field: rewrite.copy(function)})

    return action
