r"""Make a constant the first argument of a builtin, so that `share_builtins` can share the two.

    subtractInteger n 1                         ==>   addInteger -1 n
    case (lessThanInteger n 5) [no, yes]        ==>   case (lessThanEqualsInteger 5 n) [yes, no]

A constant has no effect, so the order of evaluation does not show.
"""

from ...dialects.constants import INTEGER, ConstantType
from ...dialects.core import Term
from ...dialects.uplc import Apply, Builtin, Case, Constant, apply, uplc
from ..core import Pass, Rewrite

constants_first = Pass(uplc)

_COMMUTATIVE = (
    *("addInteger", "multiplyInteger"),
    *("equalsInteger", "equalsByteString", "equalsString", "equalsData"),
)
# `n < k` is false just where `k <= n`, and `n <= k` just where `k + 1 <= n`.
_OFFSETS = {"lessThanInteger": 0, "lessThanEqualsInteger": 1}


def _is_small(type: ConstantType, number: int) -> bool:
    """Whether it is so far from the ledger's bounds that neither -n nor n + 1 crosses them."""
    return type == INTEGER and number.bit_length() <= 64


def constant_last(term: Term) -> tuple[str, Term, Constant] | None:
    match term:
        case Apply(Apply(Builtin(name), first), Constant() as last):
            return None if isinstance(first, Constant) else (name, first, last)
        case _:
            return None


@constants_first.after(Apply)
def commute(call: Apply, rewrite: Rewrite) -> Term | None:
    match constant_last(call):
        case (name, first, last) if name in _COMMUTATIVE:
            return apply(Builtin(name), [last, first])
        case ("subtractInteger", first, Constant(type, int(number))) if _is_small(type, number):
            return apply(Builtin("addInteger"), [Constant(INTEGER, -number), first])
        case _:
            return None


@constants_first.after(Case)
def negate_test(case: Case, rewrite: Rewrite) -> Term | None:
    match constant_last(case.scrutinee):
        case (name, first, Constant(type, int(number))) if name in _OFFSETS and _is_small(
            type, number
        ):
            bound = Constant(INTEGER, number + _OFFSETS[name])
            test = apply(Builtin("lessThanEqualsInteger"), [bound, first])
            return Case(test, case.branches[::-1]) if len(case.branches) == 2 else None
        case _:
            return None
