r"""Allocate once, at the top of the program, each function and record that is always the same.

    \(x: ptr) -> let nil: ptr = <0> in let one: ptr = <1| 1, nil> in f(x, one)
    ==>   letrec nil = <0>; one = <1| 1, nil> in \(x: ptr) -> f(x, one)

They all go into one `letrec`, so passes that look at recursion should come first.
"""

from collections.abc import Sequence

from ....dialects.core import free_variables
from ....dialects.ml import Binding, Expr, Let, LetRec, Main, Reference, ml
from ...core import Pass, Rewrite

ml_hoist_closed = Pass(ml)


@ml_hoist_closed.program
def gather(main: Main, rewrite: Rewrite) -> Main:
    body = rewrite(main.body)
    bindings = tuple(rewrite.notes.values())
    if not bindings or (isinstance(main.body, LetRec) and bindings == main.body.bindings):
        return main
    return main.set(body=LetRec(bindings, body))


@ml_hoist_closed.rule(Let, LetRec)
def hoist(let: Let | LetRec, rewrite: Rewrite) -> Expr | None:
    if isinstance(let, Let) and not isinstance(let.bound, Reference):
        return None
    group: Sequence[Let | Binding] = let.bindings if isinstance(let, LetRec) else [let]
    if not all([isinstance(each.bound, Reference) for each in group]):
        return None
    names, hoisted = {each.name for each in group}, rewrite.notes
    if not all([n in hoisted or n in names for each in group for n in free_variables(each.bound)]):
        return None
    hoisted.update(dict.fromkeys([each.name for each in group]))
    for each in group:
        hoisted[each.name] = Binding(each.name, rewrite(each.bound))
    return rewrite(let.body)
