"""`fir+`: FIR with the forms of `fomega+`.

A program is in it once its data or its recursion has been made native, and until its `let`s go.
That is what lets the two choices be made independently.
"""

from ..fir import FirChecker, FirEvaluator, fir
from ..fomega_plus import NATIVE_FORMS, NativeChecker, NativeEvaluator
from ..fomega_plus.roles import NATIVE_ROLES


class FirPlusChecker(FirChecker, NativeChecker):
    reuses = FirChecker.reuses


class FirPlusEvaluator(FirEvaluator, NativeEvaluator):
    pass


fir_plus = fir.extend(
    "fir+",
    "FIR with sums of products and recursive functions",
    plus=NATIVE_FORMS,
    checker=FirPlusChecker,
    evaluator=FirPlusEvaluator,
    roles=NATIVE_ROLES,
    generator=f"{__name__}.generate",
)

__all__ = ["fir_plus"]
