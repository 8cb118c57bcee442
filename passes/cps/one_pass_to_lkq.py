r"""Bring the one-pass style into LKQ: name each λ, and find the tail calls.

(\(x: T) then j: T => S)(a) then \(v: T) -> jump k(v)
    ==>   fun f(x: T) then j: T = S in f(a) then k
"""

from ...dialects.cps_one_pass import Bind, cps_one_pass
from ...dialects.lkq import lkq
from ..core import Pass
from .into_lkq import add_naming_rules, call

one_pass_to_lkq = Pass(cps_one_pass, lkq)
add_naming_rules(one_pass_to_lkq)
one_pass_to_lkq.rule(Bind)(call)
