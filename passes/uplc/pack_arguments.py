r"""Pass several arguments at once through `case` and `constr`: two steps, however many they are.

    f a b c   ==>   case (constr 0 a b c) [f]

The arguments now come before `f`, and before any of its applications.
"""

from operator import is_

from ...dialects.core import Term
from ...dialects.uplc import Apply, Case, Constr, Lambda, Script, apply, spine, uplc
from ..core import Pass, Rewrite
from .analysis.effects import facts
from .analysis.frequency import STEP_BITS, packing_pays

pack_arguments = Pass(uplc, options=STEP_BITS)


@pack_arguments.program
def start(script: Script, rewrite: Rewrite) -> Script:
    return rewrite(script, 0)


@pack_arguments.rule(Lambda, context=int)
def follow_heat(function: Lambda, rewrite: Rewrite, heat: int) -> Term:
    return rewrite.children(function, facts(rewrite).heat[function.name])


@pack_arguments.rule(Apply, context=int)
def pack(call: Apply, rewrite: Rewrite, heat: int) -> Term:
    known = facts(rewrite)
    head, arguments = spine(call)
    function, fields = rewrite(head, heat), rewrite.all(arguments, heat)
    # Effects may stand only in the arguments that the function waits for before it acts.
    awaited = max(known.arity(head), 1) if known.is_pure(head) else 0
    keeps_order = all([known.is_pure(argument) for argument in arguments[awaited:]])
    if keeps_order and packing_pays(len(fields), heat, rewrite.options["step_bits"]):
        return Case(Constr(0, fields), (function,))
    unchanged = function is head and all(map(is_, fields, arguments))
    return call if unchanged else apply(function, fields)
