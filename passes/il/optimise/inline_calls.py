r"""Put a function where it is called, if it is small or that call is its only use.

    let f = Clos (\x -> e) in App f a   ==>   App (Clos (\x -> e)) a

`cancel_closures` does the rest. Neither a `Clos` nor a primitive function does any work until it
is called, so none is copied or moved.
"""

from ....dialects.core import Term, walk
from ....dialects.il import (
    UNLIFTED,
    App,
    Apply,
    Clos,
    Let,
    Passing,
    Var,
    apply,
    il,
    spine,
    typing_of,
)
from ...core import Option, Pass, Rewrite
from ...generic.analysis.sites import MOST_COPIED_FUNCTIONS
from .uses import uses

inline_calls = Pass(
    il, options={"size": Option(10, "the largest function to copy, in nodes", (0, 10, 25, 60))}
)


def _makes_closure(function: Term) -> bool:
    return any(closure is not function for closure in walk(function, Clos))


@inline_calls.rule(Let)
def definition(let: Let, rewrite: Rewrite) -> Term | None:
    is_primitive = typing_of(rewrite.program).passing(let.type) is Passing.CALLED
    if not (is_primitive or isinstance(let.bound, Clos)):
        return None
    found = rewrite.once(uses)[let.name]
    if len(found) == 1 and found[0].is_called:
        rewrite.notes[let.name] = lambda: rewrite(let.bound)
        return rewrite(let.body)
    bound = rewrite(let.bound)
    is_common = len(found) > MOST_COPIED_FUNCTIONS
    if bound.size <= rewrite.options["size"] and not (is_common and _makes_closure(bound)):
        rewrite.notes[let.name] = lambda: rewrite.copy(bound)
    return let.set(bound=bound, body=rewrite(let.body))


@inline_calls.rule(App)
def closure_call(app: App, rewrite: Rewrite) -> Term | None:
    if not (isinstance(app.closure, Var) and app.closure.name in rewrite.notes):
        return None
    return App(rewrite.notes[app.closure.name]())


@inline_calls.rule(Apply)
def primitive_call(call: Apply, rewrite: Rewrite) -> Term | None:
    head, arguments = spine(call)
    if not (isinstance(head, Var) and head.name in rewrite.notes):
        return None
    return apply(App(Clos(UNLIFTED, rewrite.notes[head.name]())), *rewrite.all(arguments))
