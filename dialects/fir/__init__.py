"""FIR: Fωμ with `let`, `letrec` and datatypes. Its text is Plutus IR.

The forms that FIR shares with Fωμ are exported here too.
"""

from ..fomega import (
    STAR,
    UNIT_VALUE,
    Apply,
    Arrow,
    Builtin,
    BuiltinType,
    Case,
    Constant,
    Error,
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
    arrows,
    fomega,
    normalise,
    spine,
    variables,
)
from .check import FirChecker
from .escaping import result_path
from .evaluate import FirEvaluator
from .parse import FirParser
from .roles import FIR_ROLES
from .syntax import (
    FIR_FORMS,
    LET_FORMS,
    Binding,
    Constructor,
    Datatype,
    Let,
    LetData,
    LetRec,
    LetRecData,
    LetType,
    NonStrictLet,
    Parameter,
    Strictness,
    applied_datatype,
    constructor_type,
    data_kind,
    matcher_type,
    scott_type,
)
from .text import FirPrinter

fir = fomega.extend(
    "fir",
    "System Fω with ifix, let, letrec and datatypes; Plutus IR",
    plus=FIR_FORMS,
    checker=FirChecker,
    evaluator=FirEvaluator,
    parser=FirParser,
    printer=FirPrinter,
    roles=FIR_ROLES,
    generator=f"{__name__}.generate",
)
programs = fir.programs

__all__ = [
    "LET_FORMS", "STAR", "UNIT_VALUE",
    "Apply", "Arrow", "Binding", "Builtin", "BuiltinType", "Case", "Constant", "Constructor",
    "Datatype", "Error", "FirChecker", "FirEvaluator", "Forall", "IFix", "Instantiate",
    "KindArrow", "Lambda", "Let", "LetData", "LetRec", "LetRecData", "LetType", "NonStrictLet",
    "Parameter", "Strictness", "TypeAbs", "TypeApply", "TypeLambda", "TypeVar", "Unwrap", "Var",
    "Wrap",
    "abstract", "applied_datatype", "apply", "arrows", "constructor_type", "data_kind", "fir",
    "matcher_type", "normalise", "programs", "result_path", "scott_type", "spine", "variables",
]  # fmt: skip
