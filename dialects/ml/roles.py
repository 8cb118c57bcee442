"""The roles of ML's forms. An argument or a field is never forced."""

from typing import Any

from .. import roles
from ..constants import BUILTINS
from ..core import Program
from ..roles import Effect
from .syntax import (
    Builtin,
    Call,
    Const,
    Int,
    Join,
    Lambda,
    LazyLet,
    Let,
    LetRec,
    Primop,
    Record,
    Reference,
    Select,
    Switch,
    Unbox,
    Var,
)
from .thunks import suspended


def _mention(variable: Var, program: Program) -> Effect:
    return Effect.ANY if variable.name in program.analysis(suspended) else Effect.VALUE


def _selecting(select: Select, program: Program) -> Effect:
    return Effect.ANY if program.analysis(suspended) else Effect.PURE


def _computing(builtin: Builtin | Primop, program: Program) -> Effect:
    may_force = BUILTINS[builtin.name].type_arity and program.analysis(suspended)
    return Effect.ANY if may_force else roles.builtin_effect(builtin, program)


def _branch_for(switch: Switch, constant: Any) -> int | None:
    return int(constant.value) if isinstance(constant.value, int) else None


ROLES = (
    roles.Variable(Var, _mention),
    roles.Constant(Int),
    roles.Constant(Const),
    roles.Operation(Reference, effect=Effect.VALUE),
    roles.Function(Lambda),
    roles.Construction(Record, evaluates=()),
    roles.Call(Call, arguments="args", evaluates=(), effect=Effect.ANY),
    roles.Operation(Select, effect=_selecting),
    roles.Operation(Builtin, effect=_computing),
    roles.Operation(Primop, effect=_computing),
    roles.Choice(Switch, pick=_branch_for, effect=Effect.MAY_FAIL),
    roles.Binding(Let),
    roles.Binding(LazyLet, roles.Strictness.BY_NEED),
    roles.Unpacking(Unbox, names="name", bound="boxed"),
    roles.Group(LetRec, is_evaluated=False),
    roles.Group(Join, "labels", bound=None, is_open=False),  # its jumps must stay in tail position
)
