"""Typing of functions, calls and continuations (*Typeful Continuations* §3.2 and §5.2)."""

from typing import Any

from ..constants import ConstantType
from ..core import IllTyped, Kind, Type, mismatch, on
from ..fomega import as_constant_type
from ..fomega.check import unexpected
from .check_local import LocalChecker, require_count
from .syntax import Call, Continuation, Function, Functions, Jump, Main, Then, Var
from .types import FunctionType


def passed_on_to(then: Then) -> Var | None:
    r"""`k`, if the continuation is the η-redex `\v -> jump k(v)`."""
    match then.body:
        case Jump(target, (Var(name),)) if name == then.parameter.name:
            return target
        case _:
            return None


class CpsChecker(LocalChecker):
    """Its methods take any form that has the fields of a `Function`, a `Call` or a `Then`."""

    def parameters(self, program_type: Any) -> list[ConstantType]:
        match program_type:
            case FunctionType((), (parameter,), result) if first := as_constant_type(parameter):
                return [first, *self.parameters(result)]
            case _:
                return []

    def signature(self, function: Any) -> FunctionType:
        self.kinds.update({variable.name: variable.kind for variable in function.variables})
        parameters = self.types_of(function.parameters)
        return FunctionType(function.variables, parameters, self.annotation(function.exit.type))

    @on(Function)
    def check_body(self, function: Any) -> None:
        outer = self.continuations
        self.continuations = {function.exit.name: self.types_of([function.exit])}
        self.bind_parameters(function.parameters)
        self.infer(function.body)
        self.continuations = outer

    def require_continuation(self, continuation: Any, result: Type) -> None:
        is_named = isinstance(continuation, Var)
        taken = self.taken_by(continuation) if is_named else self.types_of([continuation.parameter])
        require_count("values that the continuation takes", 1, len(taken))
        if not self.agree(result, taken[0]):
            raise mismatch("the continuation's parameter", continuation, result, taken[0])
        if not is_named:
            self.infer(continuation)

    @on(FunctionType)
    def function_type(self, type: FunctionType) -> Kind:
        return self.require_value_kinds(type.variables, [*type.parameters, type.result])

    @on(Main)
    def main(self, main: Main) -> Type:
        (result,) = self.continuations[main.exit.name] = self.types_of([main.exit])
        self.infer(main.body)
        return result

    @on(Functions)
    def functions(self, group: Functions) -> None:
        for function in group.definitions:
            self.bind(function.name, self.signature(function))
        for function in group.definitions:
            self.infer(function)
        self.infer(group.body)

    @on(Call)
    def call(self, call: Any) -> None:
        signature = self.infer(call.function)
        if not isinstance(signature, FunctionType):
            raise unexpected("a function, but it is called", call.function, signature)
        self.require_continuation(call.continuation, self.applied(signature, call))

    @on(Continuation)
    def continuation(self, then: Any) -> None:
        self.bind_parameters([then.parameter])
        self.infer(then.body)


class LkqChecker(CpsChecker):
    reuses = (Function,)

    @on(Then)
    def proper_continuation(self, then: Then) -> None:
        if (target := passed_on_to(then)) is not None:
            raise IllTyped(f"grammar error: this only passes its value on: write 'then {target}'")
        self.continuation(then)
