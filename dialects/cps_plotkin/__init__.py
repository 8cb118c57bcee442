r"""`cps-plotkin`: what Plotkin's transformation makes (*Typeful Continuations* §2.2).

    S ::= k T | (λk. S) C | I T C | let x = T in S        C ::= λv. S | k

`(λk. S) C` is an administrative redex, and there is one for every subterm of the source.
"""

from ..core import OPEN, Environment, Jump, binds, form, on
from ..lkq import Computation, Continuation, Joins, Label, Parameter, Serious, lkq
from ..lkq.anonymous import Lambda, LambdaChecker, LambdaEvaluator


@form("[\\$exit =>\n  $body\n] then $continuation", OPEN)
class Redex(Computation):
    exit: Parameter = binds("body")
    body: Serious
    continuation: Continuation


class PlotkinChecker(LambdaChecker):
    @on(Redex)
    def redex(self, redex: Redex) -> None:
        (result,) = self.continuations[redex.exit.name] = self.types_of([redex.exit])
        self.infer(redex.body)
        self.require_continuation(redex.continuation, result)


class PlotkinEvaluator(LambdaEvaluator):
    @on(Redex)
    def redex(self, redex: Redex, environment: Environment) -> Jump:
        environment[redex.exit.name] = self.value(redex.continuation, environment)
        return redex.body, environment


cps_plotkin = lkq.extend(
    "cps-plotkin",
    "Plotkin's continuation-passing style, with administrative redexes",
    plus=[Lambda, Redex],
    minus=[Joins, Label],  # a redex already names its continuation
    checker=PlotkinChecker,
    evaluator=PlotkinEvaluator,
)

__all__ = ["Redex", "cps_plotkin"]
