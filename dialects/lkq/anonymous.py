"""The paper's `λxk. S`, which the four CPS grammars have and LKQ does not."""

from ..core import OPEN, Environment, Type, binds, capture, form, on
from ..fomega.evaluate import Closure
from .check import CpsChecker
from .evaluate import CpsEvaluator
from .syntax import Parameter, Serious, Trivial
from .types import TypeParameter


@form("\\$({$variables*{, }}$)($parameters*{, }) then $exit =>\n  $body", OPEN)
class Lambda(Trivial):
    variables: tuple[TypeParameter, ...] = binds("parameters", "exit", "body")
    parameters: tuple[Parameter, ...] = binds("body")
    exit: Parameter = binds("body")
    body: Serious


class LambdaChecker(CpsChecker):
    @on(Lambda)
    def anonymous(self, function: Lambda) -> Type:
        signature = self.signature(function)
        self.check_body(function)
        return signature


class LambdaEvaluator(CpsEvaluator):
    @on(Lambda)
    def anonymous(self, function: Lambda, environment: Environment) -> Closure:
        return Closure(function, capture(function, environment))
