"""`cps-compact`: no β-redex at all can be written (*Typeful Continuations* §4.1).

S ::= k T | I T (λv. S) | let x = T in S        T ::= λxk. S | I
"""

from ..core import OPEN, Environment, Jump, Type, form, on
from ..cps_one_pass import Bind, cps_one_pass
from ..lkq import Computation, Then, Trivial, Var
from ..lkq.anonymous import LambdaChecker, LambdaEvaluator


@form("$function$({$types*{, }}$)($arguments*{, }) then $continuation", OPEN)
class NamedBind(Computation):
    """The function is an identifier."""

    function: Var
    types: tuple[Type, ...]
    arguments: tuple[Trivial, ...]
    continuation: Then


class CompactChecker(LambdaChecker):
    @on(NamedBind)
    def named_call(self, bind: NamedBind) -> None:
        self.call(bind)


class CompactEvaluator(LambdaEvaluator):
    @on(NamedBind)
    def named_call(self, bind: NamedBind, environment: Environment) -> Jump:
        return self.call(bind, environment)


cps_compact = cps_one_pass.extend(
    "cps-compact",
    "continuation-passing style with no β-redexes",
    plus=[NamedBind],
    minus=[Bind],
    checker=CompactChecker,
    evaluator=CompactEvaluator,
)

__all__ = ["NamedBind", "cps_compact"]
