"""`cps-one-pass`: no administrative redex can be written (*Typeful Continuations* §3.1).

S ::= k T | T T (λv. S) | let x = T in S        T ::= λxk. S | x
"""

from ..core import OPEN, Environment, Jump, Type, form, on
from ..lkq import Call, Computation, Then, Trivial, lkq
from ..lkq.anonymous import Lambda, LambdaChecker, LambdaEvaluator


@form("$function@3$({$types*{, }}$)($arguments*{, }) then $continuation", OPEN)
class Bind(Computation):
    """The function may be a λ, and the continuation always is one."""

    function: Trivial
    types: tuple[Type, ...]
    arguments: tuple[Trivial, ...]
    continuation: Then


class OnePassChecker(LambdaChecker):
    @on(Bind)
    def any_call(self, bind: Bind) -> None:
        self.call(bind)


class OnePassEvaluator(LambdaEvaluator):
    @on(Bind)
    def any_call(self, bind: Bind, environment: Environment) -> Jump:
        return self.call(bind, environment)


cps_one_pass = lkq.extend(
    "cps-one-pass",
    "continuation-passing style with no administrative redexes",
    plus=[Lambda, Bind],
    minus=[Call],
    checker=OnePassChecker,
    evaluator=OnePassEvaluator,
)

__all__ = ["Bind", "cps_one_pass"]
