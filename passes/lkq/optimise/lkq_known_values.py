"""Do not take apart a value that was built in sight: use what it was built from.

    let p = construct {T} 1(a) in switch p [() -> S; (x) -> jump k(x)]
        ==>   let p = construct {T} 1(a) in jump k(a)

Likewise for a box, a `wrap` and a constant. `lkq_dead_code` then removes the building.
"""

from ....dialects.closure import closure
from ....dialects.constants import INTEGER, Failure, choose_branch
from ....dialects.hoisted import hoisted
from ....dialects.lkq import (
    Box,
    Fail,
    Literal,
    Switch,
    Then,
    Trivial,
    Unbox,
    UnboxedLiteral,
    Unwrap,
    Wrap,
    lkq,
)
from ...core import Rewrite
from ...generic import known_values
from ...generic.optimise.known_values import known
from .tail_calls import tail_call

lkq_known_values = known_values([lkq, closure, hoisted])
lkq_known_values.after(Then)(tail_call)

_INVERSES: dict[type, type[Box | Unbox | Wrap]] = {Box: Unbox, Unbox: Box, Unwrap: Wrap}


@lkq_known_values.after(Box, Unbox, Unwrap)
def cancel(operation: Box | Unbox | Unwrap, rewrite: Rewrite) -> Trivial | None:
    origin = known(operation.value, rewrite)
    if isinstance(origin, _INVERSES[type(operation)]):
        return origin.value
    if isinstance(origin, UnboxedLiteral):
        return Literal(INTEGER, origin.value)
    if isinstance(origin, Literal) and isinstance(origin.value, int):
        return UnboxedLiteral(origin.value)
    return None


@lkq_known_values.rule(Switch)
def missing_arm(switch: Switch, rewrite: Rewrite) -> Fail | None:
    if isinstance(origin := known(rewrite(switch.scrutinee), rewrite), (Literal, UnboxedLiteral)):
        try:
            choose_branch(origin.value, len(switch.arms))
        except Failure:
            return Fail()
    return None
