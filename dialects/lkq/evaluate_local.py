"""What operations, switches and jumps mean, in every dialect that has them."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from ..constants import BUILTINS, choose_branch
from ..core import Environment, Evaluator, Term, on
from ..core.meaning.error_codes import reached_error
from ..fomega_plus.evaluate import Record
from .syntax import (
    Box,
    Builtin,
    Construct,
    Fail,
    FailWith,
    Joins,
    Jump,
    Let,
    Literal,
    Operation,
    Parameter,
    Primop,
    Serious,
    Switch,
    Unbox,
    UnboxedLiteral,
    Unwrap,
    Var,
    Wrap,
)


@dataclass(slots=True, eq=False)
class Resumption:
    """A continuation. It cannot outlive its function's call, so it shares that environment."""

    parameters: Sequence[Parameter]
    body: Serious
    environment: Environment


# The initial continuation: what it is given is the result of the program.
HALT = Resumption((), Fail(), {})


class LocalEvaluator(Evaluator):
    """A step is one serious term. Types, boxes and `wrap` leave no trace in a value."""

    def value(self, term: Term, environment: Environment) -> Any:
        """That of an operation or a continuation."""
        return self.cases[type(term)](self, term, environment)

    def values(self, operations: Sequence[Operation], environment: Environment) -> list[Any]:
        return [self.value(operation, environment) for operation in operations]

    @on(Var)
    def variable(self, variable: Var, environment: Environment) -> Any:
        return environment[variable.name]

    @on(Literal, UnboxedLiteral)
    def literal(self, literal: Literal | UnboxedLiteral, environment: Environment) -> Any:
        return literal.value

    @on(Box, Unbox, Wrap, Unwrap)
    def coercion(self, coercion: Box | Unbox | Wrap | Unwrap, environment: Environment) -> Any:
        return self.value(coercion.value, environment)

    @on(Builtin, Primop)
    def saturated(self, builtin: Builtin | Primop, environment: Environment) -> Any:
        return self.builtin(BUILTINS[builtin.name], self.values(builtin.arguments, environment))

    @on(Construct)
    def construct(self, construct: Construct, environment: Environment) -> Record:
        return Record(construct.tag, self.values(construct.fields, environment))

    @on(Let)
    def let(self, let: Let, environment: Environment) -> Any:
        environment[let.name] = self.value(let.bound, environment)
        return let.body, environment

    @on(Joins)
    def joins(self, joins: Joins, environment: Environment) -> Any:
        for label in joins.definitions:
            environment[label.name] = Resumption(label.parameters, label.body, environment)
        return joins.body, environment

    @on(Jump)
    def jump(self, jump: Jump, environment: Environment) -> Any:
        target, values = environment[jump.target.name], self.values(jump.arguments, environment)
        if target is HALT:
            return values[0]
        for parameter, value in zip(target.parameters, values, strict=True):
            target.environment[parameter.name] = value
        return target.body, target.environment

    @on(Switch)
    def switch(self, switch: Switch, environment: Environment) -> Any:
        value = self.value(switch.scrutinee, environment)
        if isinstance(value, Record):
            index, fields = value.tag, value.fields
        else:
            index, fields = choose_branch(value, len(switch.arms))
        arm = switch.arms[index]
        environment.update(zip(arm.names, fields, strict=True))
        return arm.body, environment

    @on(Fail)
    def fail(self, fail: Fail, environment: Environment) -> Any:
        raise reached_error(0)

    @on(FailWith)
    def fail_with(self, fail: FailWith, environment: Environment) -> Any:
        raise reached_error(self.value(fail.code, environment))
