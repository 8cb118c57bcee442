"""C: the text of a program for the runtime in runtime/. Evaluating it builds it and runs it."""

from ..core import Dialect
from .evaluate import NativeEvaluator
from .syntax import FIRST_LINE, CChecker, CParser, TranslationUnit

c = Dialect(
    "c",
    "C for Lamella's runtime, which the system's compiler checks and builds",
    forms=[TranslationUnit],
    checker=CChecker,
    evaluator=NativeEvaluator,
    parser=CParser,
    root=TranslationUnit,
)

__all__ = ["FIRST_LINE", "TranslationUnit", "c"]
