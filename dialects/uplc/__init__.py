"""Untyped Plutus Core: the language of Cardano's scripts, in which every step has a price."""

from ..core import Dialect
from .check import UplcChecker
from .encode import flat_bits, to_flat
from .evaluate import UplcEvaluator
from .files import FORMATS
from .files.blueprint import Blueprint
from .files.wrappers import script_hash
from .roles import ROLES
from .syntax import (
    FORMS,
    Apply,
    Builtin,
    Case,
    Constant,
    Constr,
    Delay,
    Error,
    Force,
    Lambda,
    Script,
    Var,
    abstract,
    apply,
    call_builtin,
    parameters,
    spine,
)
from .target import Target, aimed, target_of
from .text import UplcParser, UplcPrinter

uplc = Dialect(
    "uplc",
    "Untyped Plutus Core, on a machine that counts costs",
    forms=FORMS,
    root=Script,
    checker=UplcChecker,
    evaluator=UplcEvaluator,
    parser=UplcParser,
    printer=UplcPrinter,
    formats=FORMATS,
    roles=ROLES,
    generator=f"{__name__}.generate",
)
programs = uplc.programs

__all__ = [
    "Apply", "Blueprint", "Builtin", "Case", "Constant", "Constr", "Delay", "Error", "Force",
    "Lambda", "Script", "Target", "Var",
    "abstract", "aimed", "apply", "call_builtin", "flat_bits", "parameters", "programs",
    "script_hash", "spine", "target_of", "to_flat", "uplc",
]  # fmt: skip
