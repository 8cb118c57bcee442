"""Turn a complete `case` on a boolean into a conditional.

case T c [b, a]   ==>   if c then a else b
"""

from lamella.dialects import Term
from lamella.dialects.fir import Case, fir
from lamella.passes import Pass, Rewrite

from .dialect import BOOL, If, fir_if

recover_if = Pass(source=fir, target=fir_if)


@recover_if.rule(Case)
def from_case(case: Case, rewrite: Rewrite) -> Term | None:
    if rewrite.type_of(case.scrutinee) is not BOOL or len(case.branches) != 2:
        return None
    no, yes = rewrite.all(case.branches)
    return If(rewrite(case.scrutinee), yes, no)
