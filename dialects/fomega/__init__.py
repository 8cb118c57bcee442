"""Fωμ: System Fω with the indexed fixpoint `ifix`, and no `let` or datatype."""

from ..core import Dialect
from .check import FomegaChecker, case_fields, type_of_builtin
from .evaluate import FomegaEvaluator
from .normal import normalise, same_type, unfold
from .parse import ReadableParser
from .roles import ROLES
from .syntax import (
    TERM_FORMS,
    UNIT_VALUE,
    Apply,
    Builtin,
    Case,
    Constant,
    Error,
    Instantiate,
    Lambda,
    TypeAbs,
    Unwrap,
    Var,
    Wrap,
    abstract,
    apply,
    spine,
    variables,
)
from .text import ReadablePrinter
from .types import (
    STAR,
    TYPE_FORMS,
    Arrow,
    BuiltinType,
    Forall,
    IFix,
    KindArrow,
    Star,
    TypeApply,
    TypeLambda,
    TypeVar,
    arrows,
    as_constant_type,
    kind_arrows,
    type_apply,
    type_of_constant,
    type_spine,
)

fomega = Dialect(
    "fomega",
    "System Fω with ifix, and no let or datatype",
    forms=[*TYPE_FORMS, *TERM_FORMS],
    checker=FomegaChecker,
    evaluator=FomegaEvaluator,
    parser=ReadableParser,
    printer=ReadablePrinter,
    roles=ROLES,
    generator=f"{__name__}.generate",
)
programs = fomega.programs

__all__ = [
    "STAR", "UNIT_VALUE",
    "Apply", "Arrow", "Builtin", "BuiltinType", "Case", "Constant", "Error", "FomegaChecker",
    "FomegaEvaluator", "Forall", "IFix", "Instantiate", "KindArrow", "Lambda", "Star", "TypeAbs",
    "TypeApply", "TypeLambda", "TypeVar", "Unwrap", "Var", "Wrap",
    "abstract", "apply", "arrows", "as_constant_type", "case_fields", "fomega", "kind_arrows",
    "normalise", "programs", "same_type", "spine", "type_apply", "type_of_builtin",
    "type_of_constant", "type_spine", "unfold", "variables",
]  # fmt: skip
