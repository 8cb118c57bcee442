r"""Cancel `App` against `Clos`, and reduce the call (*Kinds Are Calling Conventions*, Fig. 4).

    App (Clos (/\a -> \(x : a) -> e)) {T} y   ==>   let x : T = y in e

By the kind of its type, a `let` treats what it binds just as a call would.
"""

from ....dialects.core import Term
from ....dialects.il import App, Apply, Clos, Instantiate, Lambda, Let, binders, il, nest, spine
from ...core import Pass, Rewrite

cancel_closures = Pass(il)


@cancel_closures.rule(Apply, Instantiate, App)
def beta(call: Term, rewrite: Rewrite) -> Term | None:
    head, arguments = spine(call)
    if not (isinstance(head, App) and isinstance(head.closure, Clos)):
        return None
    parameters, body = binders(head.closure.body)
    if len(parameters) != len(arguments):
        return None
    lets: list[Let] = []
    for parameter, argument in zip(parameters, arguments, strict=True):
        if isinstance(parameter, Lambda):
            lets.append(Let(parameter.name, rewrite(parameter.type), rewrite(argument), body))
        else:
            rewrite.replace(parameter.name, rewrite(argument))
    return nest(reversed(lets), rewrite(body))
