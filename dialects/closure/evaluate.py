"""What closed code means: a call starts from its arguments, and from nothing else."""

from typing import Any

from ..core import Environment, Jump, on
from ..lkq import Fail, Main, Var
from ..lkq.evaluate_local import LocalEvaluator
from .syntax import Code, Codes, Instance, Invoke, Open, Pack, Tuple, Untuple

# The initial continuation: what it is given is the result of the program.
_HALT_CODE = Code("halt", (), (), Fail())
_HALT = [_HALT_CODE, None]


class ClosureEvaluator(LocalEvaluator):
    """The value of code is its `Code`. That of a tuple or a closure is a list."""

    def __init__(self, fuel: int | None = None) -> None:
        super().__init__(fuel)
        self.code: dict[str, Code] = {}

    def apply(self, function: Any, argument: Any) -> Any:
        code, environment = function
        return self.enter(code, [environment, argument, _HALT])

    def enter(self, code: Code, arguments: list[Any]) -> Any:
        if code is _HALT_CODE:
            return arguments[1]
        given = zip(code.parameters, arguments, strict=True)
        return code.body, {parameter.name: argument for parameter, argument in given}

    @on(Main)
    def main(self, main: Main, environment: Environment) -> Jump:
        return main.body, {main.exit.name: _HALT}

    @on(Var)
    def variable_or_code(self, variable: Var, environment: Environment) -> Any:
        name = variable.name
        return environment[name] if name in environment else self.code[name]

    @on(Codes)
    def codes(self, group: Any, environment: Environment) -> Jump:
        self.code.update({code.name: code for code in group.definitions})
        return group.body, environment

    @on(Instance)
    def instance(self, instance: Instance, environment: Environment) -> Any:
        return self.value(instance.code, environment)

    @on(Invoke)
    def invoke(self, invoke: Invoke, environment: Environment) -> Any:
        code = self.value(invoke.code, environment)
        return self.enter(code, self.values(invoke.arguments, environment))

    @on(Tuple)
    def new_tuple(self, new: Tuple, environment: Environment) -> list[Any]:
        return self.values(new.fields, environment)

    @on(Untuple)
    def untuple(self, untuple: Untuple, environment: Environment) -> Jump:
        environment.update(zip(untuple.names, self.value(untuple.value, environment), strict=True))
        return untuple.body, environment

    @on(Pack)
    def pack(self, pack: Pack, environment: Environment) -> list[Any]:
        return self.values((pack.code, pack.environment), environment)

    @on(Open)
    def open(self, open: Open, environment: Environment) -> Jump:
        closure = self.value(open.closure, environment)
        environment[open.code], environment[open.environment] = closure
        return open.body, environment
