"""Propagate copies, and drop a name that only carries a value to the very next step.

    let x: ptr = y in f(x)                      ==>   f(y)
    let x: ptr = f(y) in x                      ==>   f(y)
    let x: ptr = f(y) in switch bool x [...]    ==>   switch bool f(y) [...]

A `let` forces its value. So a copy of a variable that may hold a thunk stays.
"""

from ....dialects.core import Node
from ....dialects.ml import Let, ml
from ...core import Rewrite
from ...generic import copies
from ...generic.optimise.inline_once import at_only_use

ml_copies = copies(ml)


@ml_copies.after(Let)
def use_at_once(let: Let, rewrite: Rewrite) -> Node | None:
    return at_only_use(let, rewrite.program, reach=2)
