r"""Bring the compact style into LKQ: name each λ, and find the tail calls.

g(\(x: T) then j: T => S) then \(v: T) -> jump k(v)
    ==>   fun f(x: T) then j: T = S in g(f) then k
"""

from ...dialects.cps_compact import NamedBind, cps_compact
from ...dialects.lkq import lkq
from ..core import Pass
from .into_lkq import add_naming_rules, call

compact_to_lkq = Pass(cps_compact, lkq)
add_naming_rules(compact_to_lkq)
compact_to_lkq.rule(NamedBind)(call)
