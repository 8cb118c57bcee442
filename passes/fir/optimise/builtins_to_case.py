"""Turn a builtin that chooses between pure terms into a `case`, which evaluates only one of them.

    ifThenElse {T} c a b   ==>   case T c [b, a]

The same goes for `chooseList` and `chooseUnit`. Delayed branches are pure, and `remove_delays` can
then take their delays away.
"""

from ....dialects.core import Term, Type, walk
from ....dialects.fir import Apply, Builtin, BuiltinType, Case, TypeApply, abstract, spine
from ...core import Pass, Rewrite
from ..analysis.arity import LONGEST_BUILTIN_CALL, short_head
from ..analysis.purity import Purity, purity_of
from ..dialects import WITH_OR_WITHOUT_LET

_CHOOSING = ("ifThenElse", "chooseUnit", "chooseList")
_SHORTEST_CHOICE = 3

builtins_to_case = Pass(WITH_OR_WITHOUT_LET, introduces=[Case])
builtins_to_case.local(purity_of)


@builtins_to_case.program
def start(root: Term, rewrite: Rewrite) -> Term:
    is_needed = any(builtin.name in _CHOOSING for builtin in walk(root, Builtin))
    return rewrite(root) if is_needed else root


@builtins_to_case.after(Apply)
def choose_by_case(call: Apply, rewrite: Rewrite) -> Term | None:
    head, count = short_head(call, LONGEST_BUILTIN_CALL)
    if count < _SHORTEST_CHOICE or not isinstance(head, Builtin):
        return None
    match head.name, spine(call)[1]:
        case "ifThenElse", [Type() as type, Term() as value, Term() as yes, Term() as no]:
            evaluated = branches = (no, yes)
        case "chooseUnit", [Type() as type, Term() as value, Term() as only]:
            evaluated = branches = (only,)
        case "chooseList", [
            Type() as item,
            Type() as type,
            Term() as value,
            Term() as nil,
            Term() as cons,
        ]:
            fields = [
                (rewrite.fresh("_"), each) for each in (item, TypeApply(BuiltinType("list"), item))
            ]
            evaluated, branches = (nil, cons), (abstract(fields, cons), nil)
        case _:
            return None
    is_pure = all([rewrite.once(Purity).holds(branch) for branch in evaluated])
    return Case(type, value, branches) if is_pure else None
