r"""Bring the tail-recursive style into LKQ: name each λ.

    g(\(x: T) then j: T => S) then k   ==>   fun f(x: T) then j: T = S in g(f) then k

The rules are those that all four styles share: see into_lkq.py.
"""

from ...dialects.cps_tail import cps_tail
from ...dialects.lkq import Call, lkq
from ..core import Pass
from .into_lkq import add_naming_rules, call

tail_to_lkq = Pass(cps_tail, lkq)
add_naming_rules(tail_to_lkq)
tail_to_lkq.rule(Call)(call)
