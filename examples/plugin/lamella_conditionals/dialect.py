"""The dialect `fir-if`: FIR plus one form."""

from lamella.dialects import OPEN, Environment, Jump, Term, Type, form, on
from lamella.dialects.fir import BuiltinType, FirChecker, FirEvaluator, fir

BOOL = BuiltinType("bool")


@form("if $condition\nthen $yes\nelse $no", OPEN)
class If(Term):
    condition: Term
    yes: Term
    no: Term


class IfChecker(FirChecker):
    @on(If)
    def conditional(self, node: If) -> Type:
        self.require("the condition", node.condition, BOOL)
        result = self.infer(node.yes)
        self.require("the else branch", node.no, result)
        return result


class IfEvaluator(FirEvaluator):
    @on(If)
    def conditional(self, node: If, environment: Environment) -> Jump:
        return node.yes if self.evaluate(node.condition, environment) else node.no, environment


fir_if = fir.extend(
    "fir-if", "FIR with conditionals", plus=[If], checker=IfChecker, evaluator=IfEvaluator
)
