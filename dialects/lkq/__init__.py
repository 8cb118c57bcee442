"""LKQ: typed continuation-passing style, with no redexes and with proper tail calls."""

from ..core import Dialect
from .check import LkqChecker, passed_on_to
from .evaluate import CpsEvaluator
from .roles import ROLES
from .syntax import (
    TERM_FORMS,
    Arm,
    Box,
    Builtin,
    Call,
    Computation,
    Construct,
    Continuation,
    Fail,
    FailWith,
    Function,
    Functions,
    Joins,
    Jump,
    Label,
    Let,
    Literal,
    Main,
    Operation,
    Parameter,
    Primop,
    Serious,
    Switch,
    Then,
    Trivial,
    Unbox,
    UnboxedLiteral,
    Unwrap,
    Var,
    Wrap,
)
from .types import INTEGER_TYPE, TYPE_FORMS, UNBOXED, FunctionType, TypeParameter

lkq = Dialect(
    "lkq",
    "typed continuation-passing style, in the tail-recursive grammar",
    forms=[*TYPE_FORMS, *TERM_FORMS],
    checker=LkqChecker,
    evaluator=CpsEvaluator,
    root=Main,
    roles=ROLES,
    generator=f"{__name__}.generate",
)

__all__ = [
    "INTEGER_TYPE", "UNBOXED",
    "Arm", "Box", "Builtin", "Call", "Computation", "Construct", "Continuation", "Fail",
    "FailWith",
    "Function", "FunctionType", "Functions", "Joins", "Jump", "Label", "Let", "Literal", "Main",
    "Operation", "Parameter", "Primop", "Serious", "Switch", "Then", "Trivial", "TypeParameter",
    "Unbox", "UnboxedLiteral", "Unwrap", "Var", "Wrap",
    "lkq", "passed_on_to",
]  # fmt: skip
