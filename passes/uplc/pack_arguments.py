r"""Pass several arguments at once through `case` and `constr`: two steps, however many they are.

    f a b c   ==>   case (constr 0 a b c) [f]

The arguments now come before `f`, and before any of its applications.
"""

from operator import is_

from ...dialects.core import Term
from ...dialects.uplc import Apply, Case, Constr, Script, apply, spine, uplc
from ..core import Pass, Rewrite
from .analysis.effects import facts
from .analysis.prices import STEP_BITS, prices

pack_arguments = Pass(uplc, options=STEP_BITS)


@pack_arguments.rule(Apply)
def pack(call: Apply, rewrite: Rewrite) -> Term:
    known, cost = facts(rewrite), prices(rewrite)
    head, arguments = spine(call)
    function, fields = rewrite(head), rewrite.all(arguments)
    if cost.packing_pays(len(fields), known.runs(call)):
        # Effects may stand only in the arguments that the function waits for before it acts.
        awaited = max(known.arity(head), 1) if known.is_pure(head) else 0
        keeps_order = all([known.is_pure(argument) for argument in arguments[awaited:]])
        if keeps_order:
            return Case(Constr(0, fields), (function,))
    unchanged = function is head and all(map(is_, fields, arguments))
    return call if unchanged else apply(function, fields)


@pack_arguments.program
def start(script: Script, rewrite: Rewrite) -> Script:
    return rewrite(script) if prices(rewrite).target.has_sums else script
