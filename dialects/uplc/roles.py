"""The roles of UPLC's forms. With no types, a builtin or a `case` may be given anything."""

from .. import roles
from ..roles import Effect
from .syntax import Apply, Builtin, Case, Constant, Constr, Delay, Error, Force, Lambda

ROLES = (
    roles.Operation(Constant, effect=Effect.VALUE),  # a copy would cost its size
    roles.Operation(Builtin, effect=Effect.VALUE),
    roles.Operation(Delay, effect=Effect.VALUE),
    roles.Operation(Error, effect=Effect.MAY_FAIL),
    roles.Operation(Force, "term", Effect.ANY),
    roles.Function(Lambda),
    roles.Call(Apply),
    roles.AppliedFunction(Apply, Lambda),
    roles.Construction(Constr),
    roles.Choice(Case, effect=Effect.ANY),
)
