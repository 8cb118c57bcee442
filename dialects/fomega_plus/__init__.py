"""`fomega+`: Fωμ with native data and native recursion, the fast road."""

from ..fomega import fomega
from .check import NativeChecker
from .evaluate import NativeEvaluator
from .roles import NATIVE_ROLES
from .syntax import NATIVE_FORMS, Arm, Construct, Function, Match, Product, Recursive, Sum

fomega_plus = fomega.extend(
    "fomega+",
    "Fωμ with sums of products and recursive functions",
    plus=NATIVE_FORMS,
    checker=NativeChecker,
    evaluator=NativeEvaluator,
    roles=NATIVE_ROLES,
    generator=f"{__name__}.generate",
)

__all__ = [
    "NATIVE_FORMS", "Arm", "Construct", "Function", "Match", "NativeChecker", "NativeEvaluator",
    "Product", "Recursive", "Sum", "fomega_plus",
]  # fmt: skip
