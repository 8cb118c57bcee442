"""The roles of LKQ's forms. Every operand is a value already."""

from typing import Any

from .. import roles
from ..constants import Failure, choose_branch
from ..roles import Effect
from .syntax import (
    Builtin,
    Construct,
    Functions,
    Joins,
    Let,
    Operation,
    Primop,
    Switch,
    Trivial,
    Var,
)


def _arm_for(switch: Switch, constant: Any) -> int | None:
    try:
        index, fields = choose_branch(constant.value, len(switch.arms))
    except Failure:
        return None
    return None if fields else index


ROLES = (
    roles.Operation(Operation, effect=Effect.VALUE),
    roles.Constant(Trivial),
    roles.Variable(Var, Effect.VALUE),
    roles.Construction(Construct, evaluates=()),
    roles.Operation(Builtin, effect=roles.builtin_effect),
    roles.Operation(Primop, effect=roles.builtin_effect),
    roles.Choice(Switch, branches="arms", pick=_arm_for, evaluates=(), effect=Effect.MAY_FAIL),
    roles.Binding(Let),
    roles.Group(Functions, "definitions", bound=None),
    roles.Group(Joins, "definitions", bound=None),
)
