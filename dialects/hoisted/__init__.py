"""`hoisted`: all code is at the top level (*A Type-Preserving Compiler*, Fig. 9)."""

from .. import roles
from ..closure import ClosureChecker, ClosureEvaluator, Code, Codes, closure
from ..core import OPEN, Environment, Jump, Node, Type, binds, form, on
from ..lkq import Main


@form("$(code $definitions*{\nand }\nin\n$)$body", OPEN)
class TopLevel(Node):
    definitions: tuple[Code, ...] = binds("definitions", "body")
    body: Main


class HoistedChecker(ClosureChecker):
    reuses, checks_as = ClosureChecker.reuses, ClosureChecker

    @on(TopLevel)
    def top_level(self, top: TopLevel) -> Type:
        self.define(top.definitions)
        return self.infer(top.body)


class HoistedEvaluator(ClosureEvaluator):
    @on(TopLevel)
    def top_level(self, top: TopLevel, environment: Environment) -> Jump:
        return self.codes(top, environment)


hoisted = closure.extend(
    "hoisted",
    "closed code, all of it at the top level",
    plus=[TopLevel],
    minus=[Codes],
    checker=HoistedChecker,
    evaluator=HoistedEvaluator,
    root=TopLevel,
    roles=[roles.Group(TopLevel, "definitions", bound=None, is_needed=True)],
)

__all__ = ["TopLevel", "hoisted"]
