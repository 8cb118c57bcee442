"""What sums of products and recursive functions mean."""

from dataclasses import dataclass
from typing import Any

from ..core import Environment, Jump, capture, on
from ..fomega import FomegaEvaluator
from ..fomega.evaluate import Closure
from .syntax import Construct, Match, Recursive


@dataclass(slots=True, eq=False)
class Record:
    tag: int
    fields: list[Any]


class NativeEvaluator(FomegaEvaluator):
    @on(Construct)
    def construct(self, construct: Construct, environment: Environment) -> Record:
        fields = [self.evaluate(field, environment) for field in construct.fields]
        return Record(construct.tag, fields)

    @on(Match)
    def match(self, match: Match, environment: Environment) -> Jump:
        record: Record = self.evaluate(match.scrutinee, environment)
        arm = match.arms[record.tag]
        environment.update(zip(arm.names, record.fields, strict=True))
        return arm.body, environment

    @on(Recursive)
    def recursive(self, group: Recursive, environment: Environment) -> Jump:
        closures = {function.name: Closure(function.bound, {}) for function in group.bindings}
        environment.update(closures)
        for closure in closures.values():
            closure.captured = capture(closure.code, environment)
        return group.body, environment
