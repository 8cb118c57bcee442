"""`closure`: all code is closed, and the environments of closures have existential types."""

from .. import roles
from ..lkq import Call, Function, Functions, FunctionType, Then, lkq
from .check import ClosureChecker
from .evaluate import ClosureEvaluator
from .syntax import (
    CLOSURE_FORMS,
    NO_ENVIRONMENT,
    NO_ENVIRONMENT_TYPE,
    Code,
    Codes,
    CodeType,
    Exists,
    Instance,
    Invoke,
    Open,
    Pack,
    Tuple,
    TupleType,
    Untuple,
    closure_type,
    continuation_type,
    instance,
)

closure = lkq.extend(
    "closure",
    "closed code, and closures whose environments have existential types",
    plus=CLOSURE_FORMS,
    minus=[FunctionType, Function, Functions, Call, Then],
    roles=[roles.Unpacking(Untuple, bound="value"), roles.Group(Codes, "definitions", bound=None)],
    checker=ClosureChecker,
    evaluator=ClosureEvaluator,
)

__all__ = [
    "NO_ENVIRONMENT", "NO_ENVIRONMENT_TYPE",
    "ClosureChecker", "ClosureEvaluator", "Code", "CodeType", "Codes", "Exists", "Instance",
    "Invoke", "Open", "Pack", "Tuple", "TupleType", "Untuple",
    "closure", "closure_type", "continuation_type", "instance",
]  # fmt: skip
