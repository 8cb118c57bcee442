"""What Fωμ means: strict, left to right, with `/\\` as a delay and `wrap` erased."""

from dataclasses import dataclass
from typing import Any

from ..constants import BUILTINS, Failure, choose_branch
from ..core import Environment, Evaluator, Jump, Term, capture, on
from .syntax import (
    Apply,
    Builtin,
    Case,
    Constant,
    Error,
    Instantiate,
    Lambda,
    TypeAbs,
    Unwrap,
    Var,
    Wrap,
)


@dataclass(slots=True, eq=False)
class Closure:
    code: Any
    """A `Lambda` or a `TypeAbs`."""
    captured: Environment


@dataclass(slots=True, eq=False)
class Partial:
    """A builtin, or anything else that acts once it has all its arguments. It ignores types."""

    action: Any
    """Has an `arity`; `FomegaEvaluator.saturated` gives it its meaning."""
    arguments: tuple[Any, ...]


class FomegaEvaluator(Evaluator):
    def apply(self, function: Any, argument: Any) -> Any:
        if function.__class__ is Closure:
            environment = function.captured.copy()
            environment[function.code.name] = argument
            return function.code.body, environment
        arguments = (*function.arguments, argument)
        if len(arguments) < function.action.arity:
            return Partial(function.action, arguments)
        return self.saturated(function.action, arguments)

    def saturated(self, action: Any, arguments: tuple[Any, ...]) -> Any:
        return self.builtin(action, arguments)

    def apply_all(self, function: Any, arguments: tuple[Any, ...]) -> Any:
        for argument in arguments:
            function = self.apply(self.finish(function), argument)
        return function

    @on(Var)
    def variable(self, variable: Var, environment: Environment) -> Any:
        return environment[variable.name]

    @on(Lambda, TypeAbs)
    def closure(self, code: Term, environment: Environment) -> Closure:
        return Closure(code, capture(code, environment))

    @on(Apply)
    def application(self, application: Apply, environment: Environment) -> Any:
        function = application.function
        if isinstance(function, Lambda):  # a `let`, which needs no closure
            environment[function.name] = self.evaluate(application.argument, environment)
            return function.body, environment
        value = self.evaluate(function, environment)
        return self.apply(value, self.evaluate(application.argument, environment))

    @on(Instantiate)
    def instantiation(self, instantiation: Instantiate, environment: Environment) -> Any:
        value = self.evaluate(instantiation.function, environment)
        return (value.code.body, value.captured.copy()) if value.__class__ is Closure else value

    @on(Wrap, Unwrap)
    def erased(self, coercion: Wrap | Unwrap, environment: Environment) -> Jump:
        return coercion.term, environment

    @on(Error)
    def error(self, error: Error, environment: Environment) -> Any:
        raise Failure("the program reached `error`")

    @on(Constant)
    def constant(self, constant: Constant, environment: Environment) -> Any:
        return constant.value

    @on(Builtin)
    def builtin_function(self, builtin: Builtin, environment: Environment) -> Partial:
        return Partial(BUILTINS[builtin.name], ())

    @on(Case)
    def case(self, case: Case, environment: Environment) -> Any:
        index, fields = choose_branch(
            self.evaluate(case.scrutinee, environment), len(case.branches)
        )
        return self.apply_all((case.branches[index], environment), fields)
