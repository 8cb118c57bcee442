"""Turn a conditional into FIR's `case`.

if c then a else b   ==>   case T c [b, a]
"""

from lamella.dialects import Term
from lamella.dialects.fir import Case, fir
from lamella.passes import Pass, Rewrite

from .dialect import If, fir_if

lower_if = Pass(source=fir_if, target=fir)


@lower_if.rule(If)
def to_case(node: If, rewrite: Rewrite) -> Term:
    return Case(rewrite.type_of(node), rewrite(node.condition), rewrite.all([node.no, node.yes]))
