r"""Take a parameter out of a loop that only ever passes it on unchanged.

knot s. \f xs -> ... s s f rest ...   ==>   \f -> knot s. \xs -> ... s s rest ...
"""

from ...dialects.core import Term
from ...dialects.uplc import Apply, Var, abstract, apply, parameters, uplc
from ..core import Pass, Rewrite
from .support.effects import facts
from .support.idioms import is_self_applied, is_var

hoist_static_arguments = Pass(uplc)


@hoist_static_arguments.rule(Apply)
def hoist(term: Apply, rewrite: Rewrite) -> Term | None:
    loop = facts(rewrite).loop(term)
    if loop is None:
        return None
    names, body = parameters(loop.body)
    calls = [arguments[1:] for arguments in facts(rewrite).calls[loop.name]]
    always_given = names[: min(map(len, calls), default=0)]
    static = {
        name: position
        for position, name in enumerate(always_given)
        if all(is_var(arguments[position], name) for arguments in calls)
    }
    if not 0 < len(static) < len(names):
        return None
    rewrite.notes.update({name: (loop.name, position) for name, position in static.items()})
    inner = abstract([name for name in names if name not in static], rewrite(body))
    outer = [n if n in static else rewrite.fresh(n) for n in names[: max(static.values()) + 1]]
    passed_on = [Var(name) for name in outer if name not in static]
    return abstract(outer, apply(term.set(argument=loop.set(body=inner)), passed_on))


@hoist_static_arguments.rule(Apply)
def drop_argument(call: Apply, rewrite: Rewrite) -> Term | None:
    if not (isinstance(call.argument, Var) and call.argument.name in rewrite.notes):
        return None
    loop, position = rewrite.notes[call.argument.name]
    head = call.function
    for _ in range(position):
        if not isinstance(head, Apply):
            return None
        head = head.function
    return rewrite(call.function) if is_self_applied(head, loop) else None
