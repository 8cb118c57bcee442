"""Use a variable or a constant in place of a name that only stands for it.

    let y = x in jump k(y)   ==>   jump k(x)

Binders are unique, so nothing can capture the copy.
"""

from ....dialects.closure import closure
from ....dialects.hoisted import hoisted
from ....dialects.lkq import Then, lkq
from ...generic import copies
from .tail_calls import tail_call

lkq_copies = copies([lkq, closure, hoisted])
lkq_copies.after(Then)(tail_call)
