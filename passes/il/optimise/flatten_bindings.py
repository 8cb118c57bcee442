"""Move bindings out of an evaluated `let`, and drop a `let` that only renames.

    let x = (let y = a in y) in let z = f x in z   ==>   let y = a in f y

Nothing leaves a thunk or a primitive function, where it would run a different number of times.
"""

from ....dialects.core import Term
from ....dialects.il import Let, Passing, Recursive, Unbox, Var, il, is_atom, nest, typing_of
from ...core import Pass, Rewrite

Binding = Let | Unbox | Recursive

flatten_bindings = Pass(il)


@flatten_bindings.rule(Let, Unbox)
def flatten(term: Term, rewrite: Rewrite) -> Term:
    bindings: list[Binding] = []
    result = peeled(term, bindings, rewrite)
    last = bindings[-1] if bindings else None
    if isinstance(last, Let) and result == Var(last.name):
        return nest(bindings[:-1], last.bound)
    return nest(bindings, result)


def peeled(term: Term, bindings: list[Binding], rewrite: Rewrite) -> Term:
    """What is left of a term once the bindings that it starts with are added to `bindings`."""
    while isinstance(term, Let | Unbox | Recursive):
        if isinstance(term, Recursive):
            bindings.append(term.set(bindings=rewrite.all(term.bindings)))
        elif isinstance(term, Unbox):
            bindings.append(term.set(boxed=peeled(term.boxed, bindings, rewrite)))
        else:
            is_strict = typing_of(rewrite.program).passing(term.type) is Passing.EVALUATED
            bound = peeled(term.bound, bindings, rewrite) if is_strict else rewrite(term.bound)
            if is_atom(bound):
                rewrite.replace(term.name, bound)
            else:
                bindings.append(term.set(bound=bound))
        term = term.body
    return rewrite(term)
