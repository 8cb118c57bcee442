"""IL: a language whose kinds carry representation, levity and arity."""

from ..core import Dialect, Program
from ..fomega import (
    Apply,
    Constant,
    Forall,
    IFix,
    Instantiate,
    KindArrow,
    Lambda,
    TypeAbs,
    TypeApply,
    TypeLambda,
    TypeVar,
    Unwrap,
    Var,
    Wrap,
    abstract,
    apply,
    spine,
)
from ..fomega_plus import Arm, Construct, Function, Match, Product, Recursive
from .check import ILChecker
from .evaluate import ILEvaluator
from .kinds import Passing, arity, normalise, same_type
from .roles import ROLES
from .signatures import forced_arguments, scrutinee_name, signature, unboxed_signature
from .syntax import (
    TERM_FORMS,
    App,
    Box,
    Builtin,
    Case,
    Cast,
    Clos,
    Error,
    LazyBuiltin,
    Let,
    LiftedConstant,
    Literal,
    Primop,
    Unbox,
    binders,
    erased,
    has_dynamic_arity,
    is_atom,
    nest,
)
from .text import ILParser
from .types import (
    BOXED_INT,
    CONV,
    INT_R,
    LEV,
    LIFTED,
    PTR_R,
    REP,
    STAR,
    TYPE_FORMS,
    UNBOXED_INT,
    UNLIFTED,
    Base,
    Call,
    ClosureType,
    Eval,
    Levity,
    Lifted,
    PrimArrow,
    Sort,
    Sum,
    TypeKind,
    UnboxedInt,
    prim_arrows,
    star,
    type_of_constant,
)

il = Dialect(
    "il",
    "kinds carry representation, levity and arity",
    forms=[*TYPE_FORMS, *TERM_FORMS],
    checker=ILChecker,
    evaluator=ILEvaluator,
    parser=ILParser,
    roles=ROLES,
    generator=f"{__name__}.generate",
)
programs = il.programs


def typing_of(program: Program) -> ILChecker:
    """The checker that accepted a program of IL."""
    assert isinstance(program.typing, ILChecker)
    return program.typing


__all__ = [
    "BOXED_INT", "CONV", "INT_R", "LEV", "LIFTED", "PTR_R", "REP", "STAR", "UNBOXED_INT",
    "UNLIFTED",
    "App", "Apply", "Arm", "Base", "Box", "Builtin", "Call", "Case", "Cast", "Clos",
    "ClosureType", "Constant", "Construct", "Error", "Eval", "Forall", "Function", "IFix",
    "ILChecker",
    "Instantiate", "KindArrow", "Lambda", "LazyBuiltin", "Let", "Levity", "Lifted",
    "LiftedConstant", "Literal", "Match", "Passing", "PrimArrow", "Primop", "Product",
    "Recursive", "Sort", "Sum", "TypeAbs", "TypeApply", "TypeKind", "TypeLambda", "TypeVar",
    "Unbox", "UnboxedInt", "Unwrap", "Var", "Wrap",
    "abstract", "apply", "arity", "binders", "erased", "forced_arguments", "has_dynamic_arity",
    "il", "is_atom", "nest",
    "normalise", "prim_arrows", "programs", "same_type", "scrutinee_name", "signature", "spine",
    "star", "type_of_constant", "typing_of", "unboxed_signature",
]  # fmt: skip
