r"""Keep recursive functions as they are, for a target that has them (*Unraveling Recursion* §7).

    letrec !f : T = \x -> a in e   ==>   recursive f : T = \x -> a in e

The alternative is `fix_by`.
"""

from ....dialects.core import Term
from ....dialects.fir import LetRec, fir
from ....dialects.fir_plus import fir_plus
from ....dialects.fomega_plus import Function, Recursive
from ...core import Pass, Rewrite, without
from ...generic.analysis.call_graph import components
from ..analysis.dependencies import calls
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
    """Only functions that reach each other stay together, since an encoding may tie a group."""
    body = group.body
    for component in reversed(components(calls(group.bindings))):
        body = _kept(group.set(bindings=[group.bindings[index] for index in component], body=body))
    return body


def _kept(group: LetRec) -> Term:
    functions = tuple(Function(each.name, each.type, each.bound) for each in group.bindings)
    return Recursive(functions, group.body)
