r"""Keep recursive functions as they are, for a target that has them (*Unraveling Recursion* §7).

    letrec !f : T = \x -> a in e   ==>   recursive f : T = \x -> a in e

The alternative is `fix_by`.
"""

from ....dialects.core import Term
from ....dialects.fir import LetRec, fir
from ....dialects.fir_plus import fir_plus
from ....dialects.fomega_plus import Function, Recursive
from ...core import Pass, Rewrite, without
from ..features import RECURSIVE_VALUE

native_recursion = Pass(
    [fir, fir_plus],
    fir_plus,
    requires=without(RECURSIVE_VALUE),
    removes=[LetRec],
    introduces=[Recursive],
)


@native_recursion.after(LetRec)
def keep(group: LetRec, rewrite: Rewrite) -> Term:
    functions = tuple(Function(each.name, each.type, each.bound) for each in group.bindings)
    return Recursive(functions, group.body)
