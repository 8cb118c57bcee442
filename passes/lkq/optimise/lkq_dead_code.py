"""Drop the definitions that nothing reaches, and the operations whose results nothing uses.

    let p = construct {T} 0(a) in jump k(b)   ==>   jump k(b)

A builtin stays if it can fail or log.
"""

from ....dialects.closure import closure
from ....dialects.hoisted import hoisted
from ....dialects.lkq import Then, lkq
from ...generic import dead_code
from .tail_calls import tail_call

lkq_dead_code = dead_code([lkq, closure, hoisted])
lkq_dead_code.after(Then)(tail_call)
