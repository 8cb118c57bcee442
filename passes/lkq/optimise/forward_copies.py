"""Use a variable or a constant in place of a name that only stands for it.

    let y = x in jump k(y)   ==>   jump k(x)

Binders are unique, so nothing can capture the copy.
"""

from ....dialects.closure import closure
from ....dialects.hoisted import hoisted
from ....dialects.lkq import Let, Serious, Then, Trivial, lkq
from ...core import Pass, Rewrite
from .tail_calls import tail_call

forward_copies = Pass([lkq, closure, hoisted])
forward_copies.after(Then)(tail_call)


@forward_copies.rule(Let)
def copy(let: Let, rewrite: Rewrite) -> Serious | None:
    if not isinstance(let.bound, Trivial):
        return None
    rewrite.replace(let.name, rewrite(let.bound))
    return rewrite(let.body)
