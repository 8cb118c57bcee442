"""Decide a conditional on a constant, or on a choice between two.

if True then a else b                          ==>   a
if (if c then False else True) then a else b   ==>   if c then b else a
"""

from lamella.dialects import Term
from lamella.dialects.fir import Constant
from lamella.passes import Pass, Rewrite

from .dialect import If, fir_if

simplify_if = Pass(source=fir_if, target=fir_if)


@simplify_if.after(If)
def decide(node: If, rewrite: Rewrite) -> Term | None:
    match node.condition:
        case Constant(value=value):
            return node.yes if value else node.no
        case If(condition, Constant(value=first), Constant(value=second)) if first != second:
            return If(condition, node.yes, node.no) if first else If(condition, node.no, node.yes)
        case _:
            return None
