r"""Take a parameter out of a loop that ignores it, or only ever passes it on unchanged.

    knot s. \f xs -> ... s s f rest ...   ==>   \f -> knot s. \xs -> ... s s rest ...

A `knot` is a function that recurses by applying itself to itself.
"""

from ...dialects.core import Term
from ...dialects.uplc import Apply, Var, abstract, apply, parameters, uplc
from ..core import Pass, Rewrite
from .analysis.effects import Facts, facts
from .analysis.idioms import is_var

hoist_static_arguments = Pass(uplc)

_MOST_PARAMETERS = 16


@hoist_static_arguments.rule(Apply)
def hoist(term: Apply, rewrite: Rewrite) -> Term | None:
    known = facts(rewrite)
    loop = known.loop(term)
    if loop is None:
        return None
    names, body = parameters(loop.body)
    # For each position that every call fills, the arguments there.
    _, *given = list(zip(*known.calls[loop.name], strict=False))[: _MOST_PARAMETERS + 1] or [()]
    static = [n for n, pair in enumerate(zip(names, given, strict=False)) if _static(*pair, known)]
    if not 0 < len(static) < len(names):
        return None
    rewrite.notes[loop.name] = static
    inner = abstract([name for n, name in enumerate(names) if n not in static], rewrite(body))
    outer = [names[n] if n in static else rewrite.fresh() for n in range(static[-1] + 1)]
    passed_on = [Var(name) for n, name in enumerate(outer) if n not in static]
    return abstract(outer, apply(term.set(argument=loop.set(body=inner)), passed_on))


def _static(name: str, arguments: tuple[Term, ...], known: Facts) -> bool:
    if not known.count(name):
        return all([known.is_pure(argument) for argument in arguments])
    return all(is_var(argument, name) for argument in arguments)


@hoist_static_arguments.rule(Apply)
def drop_argument(call: Apply, rewrite: Rewrite) -> Term | None:
    head, position = call.function, -1  # the first argument of `s` is `s`
    while isinstance(head, Apply) and position < _MOST_PARAMETERS:
        head, position = head.function, position + 1
    is_static = isinstance(head, Var) and position in rewrite.notes.get(head.name, ())
    return rewrite(call.function) if is_static else None
