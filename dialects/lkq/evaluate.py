"""What functions, calls and continuations mean (*Typeful Continuations* §3.3 and §5.3)."""

from typing import Any

from ..core import Environment, Jump, capture, on
from ..fomega.evaluate import Closure
from .evaluate_local import HALT, LocalEvaluator, Resumption
from .syntax import Call, Continuation, Functions, Main


class CpsEvaluator(LocalEvaluator):
    """Its methods take any form that has the fields of a `Function`, a `Call` or a `Then`."""

    def apply(self, function: Any, argument: Any) -> Jump:
        return self.enter(function, [argument], HALT)

    def enter(self, closure: Closure, arguments: list[Any], continuation: Resumption) -> Jump:
        function, environment = closure.code, closure.captured.copy()
        for parameter, argument in zip(function.parameters, arguments, strict=True):
            environment[parameter.name] = argument
        environment[function.exit.name] = continuation
        return function.body, environment

    @on(Main)
    def main(self, main: Main, environment: Environment) -> Jump:
        return main.body, {main.exit.name: HALT}

    @on(Functions)
    def functions(self, group: Functions, environment: Environment) -> Jump:
        closures = {function.name: Closure(function, {}) for function in group.definitions}
        environment.update(closures)
        for closure in closures.values():
            closure.captured = capture(closure.code, environment)
        return group.body, environment

    @on(Call)
    def call(self, call: Any, environment: Environment) -> Jump:
        function = self.value(call.function, environment)
        arguments = self.values(call.arguments, environment)
        return self.enter(function, arguments, self.value(call.continuation, environment))

    @on(Continuation)
    def continuation(self, then: Any, environment: Environment) -> Resumption:
        return Resumption((then.parameter,), then.body, environment)
