r"""Pass continuations, in one pass, with no redexes and with proper tail calls.

    App (Clos (\(x : T) -> App f (App g x))) a   ==>   g(a) then \(v: U) -> f(v) then k

*Typeful Continuations* §5.2. Functions get names, and a `let` of a variable is not written.
"""

from ....dialects.core import Term
from ....dialects.il import Var as SourceVar
from ....dialects.il import il
from ....dialects.lkq import (
    Continuation,
    Function,
    Functions,
    Operation,
    Parameter,
    Serious,
    Then,
    Trivial,
    Var,
    lkq,
    passed_on_to,
)
from ...core import Pass, Rewrite, without
from ..features import BEYOND_CPS, UNSATURATED
from .cps import Destination, FunctionParts, Transformation

il_to_lkq = Pass(il, lkq, requires=without(BEYOND_CPS, UNSATURATED))


class _IntoLkq(Transformation):
    compacts = has_tail_calls = True

    def __init__(self, rewrite: Rewrite) -> None:
        super().__init__(rewrite)
        self._aliases: dict[str, Var] = {}

    def continuation(self, parameter: Parameter, body: Serious) -> Continuation:
        then = Then(parameter, body)
        return passed_on_to(then) or then

    def function(self, parts: FunctionParts, to: Destination) -> Trivial:
        function = Function(self.name(to, "f"), *parts)
        self.frames.append(lambda rest: Functions((function,), rest))
        return Var(function.name)

    def define(self, name: str, bound: Term) -> None:
        self.let(name, self.subterm(bound, name))

    def let(self, name: str, value: Operation) -> Trivial:
        if not isinstance(value, Var):
            return super().let(name, value)
        self._aliases[name] = value
        return value

    def variable(self, variable: SourceVar, to: Destination) -> Trivial:
        return self._aliases.get(variable.name) or super().variable(variable, to)


_IntoLkq.implement(il_to_lkq)
