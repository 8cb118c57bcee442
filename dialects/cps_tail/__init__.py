"""`cps-tail`: nor can the η-redex `λv. k v` be written (*Typeful Continuations* §5.1).

S ::= k T | U        U ::= I T C | let x = T in S        C ::= λv. U | k
"""

from ..core import OPEN, binds, form
from ..cps_compact import NamedBind, cps_compact
from ..lkq import Call, Computation, Continuation, Parameter, Then
from ..lkq.anonymous import LambdaChecker, LambdaEvaluator


@form("\\($parameter) ->\n$body", OPEN)
class Resume(Continuation):
    """Its body is not a jump."""

    parameter: Parameter = binds("body")
    body: Computation


cps_tail = cps_compact.extend(
    "cps-tail",
    "continuation-passing style with no β-redexes, and with proper tail calls",
    plus=[Call, Resume],
    minus=[NamedBind, Then],
    checker=LambdaChecker,
    evaluator=LambdaEvaluator,
)

__all__ = ["Resume", "cps_tail"]
