r"""Cancel `App` against `Clos`, and reduce the call (*Kinds Are Calling Conventions*, Fig. 4).

    App (Clos (/\a -> \(x : a) -> e)) {T} y   ==>   let x : T = y in e

By the kind of its type, a `let` treats what it binds just as a call would.
"""

from typing import Any

from ....dialects.core import Term, substitute, walk
from ....dialects.il import (
    App,
    Apply,
    Clos,
    Instantiate,
    Lambda,
    Let,
    Sort,
    TypeKind,
    binders,
    il,
    nest,
    spine,
)
from ....dialects.il.kinds import uninhabited
from ...core import Pass, Rewrite

cancel_closures = Pass(il)


def _gets_an_empty_kind(function: Term, descriptors: dict[str, Any], rewrite: Rewrite) -> bool:
    """`TYPE r Call[…]` is a kind, but not once `r` is `IntR`."""
    instances = [rewrite.type_of(each) for each in walk(function, Instantiate)]
    parts = [*walk(function, TypeKind), *instances]
    return any([uninhabited(substitute(rewrite(part), descriptors)) for part in parts])


@cancel_closures.rule(Apply, Instantiate, App)
def beta(call: Term, rewrite: Rewrite) -> Term | None:
    head, arguments = spine(call)
    if not (isinstance(head, App) and isinstance(head.closure, Clos)):
        return None
    parameters, body = binders(head.closure.body)
    if len(parameters) != len(arguments):
        return None
    pairs = zip(parameters, arguments, strict=True)
    given = {p.name: rewrite(a) for p, a in pairs if isinstance(getattr(p, "kind", None), Sort)}
    if given and _gets_an_empty_kind(head, given, rewrite):
        return None
    lets: list[Let] = []
    for parameter, argument in zip(parameters, arguments, strict=True):
        if isinstance(parameter, Lambda):
            lets.append(Let(parameter.name, rewrite(parameter.type), rewrite(argument), body))
        else:
            rewrite.replace(parameter.name, rewrite(argument))
    return nest(reversed(lets), rewrite(body))
