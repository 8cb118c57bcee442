"""Move bindings out of the value of a `let`, so that what it finally binds can be seen.

    let x: ptr = (let y: ptr = a in <0| y>) in b   ==>   let y: ptr = a in let x: ptr = <0| y> in b

Binders are unique, so `y` captures nothing in `b`.
"""

from typing import TypeAlias

from ....dialects.ml import Expr, Int, LazyLet, Let, LetRec, Unbox, ml
from ...core import Pass, Rewrite

Binder: TypeAlias = Let | LazyLet | LetRec | Unbox

_NOTHING = Int(0)  # stands for a body that is yet to come

ml_flatten_lets = Pass(ml)


@ml_flatten_lets.rule(Let)
def flatten(let: Let, rewrite: Rewrite) -> Expr | None:
    if not isinstance(let.bound, Binder):
        return None
    binders: list[Binder] = []
    value = _peeled(let.bound, binders, rewrite)
    result: Expr = let.set(bound=value, body=rewrite(let.body))
    for binder in reversed(binders):
        result = binder.set(body=result)
    return result


def _peeled(expression: Expr, binders: list[Binder], rewrite: Rewrite) -> Expr:
    """The value at the end of some bindings. Those are added to `binders`, in order."""
    while isinstance(expression, Binder):
        binder = expression
        if isinstance(binder, Let):
            binders.append(binder.set(bound=_peeled(binder.bound, binders, rewrite)))
        else:
            binders.append(rewrite.children(binder.set(body=_NOTHING)))
        expression = binder.body
    return rewrite(expression)
