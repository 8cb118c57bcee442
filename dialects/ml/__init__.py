"""ML: the machine language of *Kinds Are Calling Conventions* (§6), typed by representation."""

from ..core import Dialect
from .check import MLChecker
from .evaluate import Machine
from .roles import ROLES
from .syntax import (
    FORMS,
    INT,
    PTR,
    App,
    Atom,
    Binding,
    Box,
    Branch,
    Builtin,
    Call,
    Clos,
    Const,
    DynamicApp,
    Error,
    Expr,
    Int,
    Join,
    Jump,
    Label,
    Lambda,
    LazyLet,
    Let,
    LetRec,
    Main,
    Param,
    Primop,
    Record,
    Reference,
    Rep,
    Scrutinee,
    Select,
    Switch,
    Unbox,
    Var,
    direct_program,
    has_thunks,
)

ml = Dialect(
    "ml",
    "the machine language, typed by representation and arity",
    forms=FORMS,
    checker=MLChecker,
    evaluator=Machine,
    root=Main,
    roles=ROLES,
    generator=f"{__name__}.generate",
)

__all__ = [
    "INT", "PTR",
    "App", "Atom", "Binding", "Box", "Branch", "Builtin", "Call", "Clos", "Const", "DynamicApp",
    "Error", "Expr", "Int", "Join", "Jump", "Label", "Lambda", "LazyLet", "Let", "LetRec", "Main",
    "Param", "Primop", "Record", "Reference", "Rep", "Scrutinee", "Select", "Switch", "Unbox",
    "Var", "direct_program", "has_thunks", "ml",
]  # fmt: skip
