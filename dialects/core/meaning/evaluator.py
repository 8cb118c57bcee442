"""What all evaluators share: fuel, the log, builtins and tail calls."""

from __future__ import annotations

import sys
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple, TypeAlias

from ...constants import BuiltinInfo, ConstantType, Failure, Value, is_constant, show_constant
from ...constants import Unsupported as Unsupported
from ..binders.free import free_variables
from ..errors import InputError
from ..forms.node import Node
from ..forms.visitor import Visitor
from .checker import IllTyped
from .outcome import FUNCTION, Outcome, Status, show_observed, show_value

if TYPE_CHECKING:
    from ..program import Program

Environment: TypeAlias = dict[str, Any]
Jump: TypeAlias = tuple[Node, Environment]

_LARGEST_FREE_RESULT = 1024
_FREE_WORK = 100_000


class Argument(NamedTuple):
    """A constant that a program is applied to."""

    type: ConstantType
    value: Value

    def __str__(self) -> str:
        return show_constant(self.value)


class OutOfFuel(Exception):
    pass


class Stuck(InputError):
    """No rule applies. Where types say all, no well-typed program gets here."""


class Forbidden(IllTyped):
    """A program has what its settings forbid.

    With `runs`, it can still be evaluated. With `is_future`, it only will be forbidden: no pass
    may write it, but a user may.
    """

    def __init__(
        self, message: str, node: Node | None = None, runs: bool = False, is_future: bool = False
    ) -> None:
        super().__init__(message, node)
        self.runs, self.is_future = runs, is_future

    def located_in(self, program: Program) -> InputError:
        if program.source is None:
            return InputError(str(self))
        if self.at is None:
            return InputError(f"{program.source.name}: {self}")
        return program.source.error(self.at, str(self))


class Evaluator(Visitor):
    """A case, marked `@on(Form)`, takes a node and an environment.

    It returns a value, or a tuple `(node, environment)` to go on with in constant space; so no
    value is a plain tuple. Binders are unique and a function's body has no loop, so a case may
    add to the environment in place. A call starts from a copy of what its closure captured.

    An evaluator serves one run. A machine with a loop of its own overrides `result`.
    """

    settings: ClassVar[tuple[str, ...]] = ()
    """The keywords that the constructor takes besides `fuel`."""
    charges: ClassVar[bool] = False
    """Whether its outcomes have a `budget`."""

    def __init__(self, fuel: int | None = None) -> None:
        self.fuel = sys.maxsize if fuel is None else fuel
        self.has_limit = fuel is not None
        self.steps = 0
        self._work = 0
        self.allocations: int | None = None
        self.log: list[str] = []

    @classmethod
    def forbidden(cls, program: Program) -> Sequence[Forbidden]:
        """What a machine with the program's settings refuses in it, though it is well typed."""
        return []

    @classmethod
    def newly_forbidden(cls, given: Program, output: Program) -> Sequence[IllTyped]:
        """What is forbidden in a pass's output, and was not in its input."""
        found = cls.forbidden(output)
        old = {str(each) for each in given.dialect.evaluator.forbidden(given)} if found else ()
        return [each for each in found if str(each) not in old]

    def run(self, program: Program, arguments: Sequence[Argument]) -> Outcome:
        status, text, cause = Status.VALUE, "", ""
        try:
            value = self.result(program.root, arguments)
            text = show_observed(value) if program.observed else self.show(value)
        except Failure as failure:
            status, cause = Status.ERROR, str(failure)
        except OutOfFuel:
            status, self.steps = Status.OUT_OF_FUEL, self.fuel
        return Outcome(status, text, tuple(self.log), self.steps, self.allocations, cause=cause)

    def result(self, root: Any, arguments: Sequence[Argument]) -> Any:
        """The value of a whole program, applied to its arguments."""
        value = self.evaluate(root, {})
        for argument in arguments:
            value = self.finish(self.apply(value, argument.value))
        return value

    def apply(self, function: Any, argument: Any) -> Any:
        """Call a function value, giving a value or a jump. By default it is a Python function."""
        if not callable(function):
            raise NotImplementedError
        return function(argument)

    def any_variable(self, variable: Any, environment: Environment) -> Any:
        return environment[variable.name]

    def show(self, value: Any) -> str:
        return show_value(value) if is_constant(value) else FUNCTION

    def evaluate(self, node: Node, environment: Environment) -> Any:
        cases = self.cases
        while True:
            self.steps += 1
            if self.steps > self.fuel:
                raise OutOfFuel
            result = cases[type(node)](self, node, environment)
            if result.__class__ is not tuple:
                return result
            node, environment = result

    def finish(self, result: Any) -> Any:
        """The value that a case's result stands for."""
        return self.evaluate(result[0], result[1]) if result.__class__ is tuple else result

    def spend(self, work: int) -> None:
        """Builtins have as much fuel again for their work, which is not counted in `steps`."""
        self._work += work
        if self._work > self.fuel + _FREE_WORK:
            raise OutOfFuel

    def metered(self, info: BuiltinInfo) -> Callable[..., Any]:
        """The builtin's function, made to pay for its work: for a machine that calls it itself."""
        run, work = info.run, info.work
        if work is None or not self.has_limit:
            return run

        def paying(*arguments: Any) -> Any:
            if amount := work(*arguments):
                self.spend(amount)
            return run(*arguments)

        return paying

    def builtin(self, info: BuiltinInfo, arguments: Sequence[Any]) -> Any:
        """Run a saturated builtin."""
        if info.work and self.has_limit:
            self.spend(info.work(*arguments))
        if info.name == "trace":
            self.log.append(arguments[0])
        result = info.run(*arguments)
        if info.name in GROWING_BUILTINS:
            self.steps += growth_steps(result)
        return result


GROWING_BUILTINS = frozenset({"multiplyInteger", "appendByteString", "appendString"})


def growth_steps(result: int | bytes | str) -> int:
    """A huge result costs a step for each byte, or fuel would not bound repeated doubling."""
    size = result.bit_length() // 8 if isinstance(result, int) else len(result)
    return size if size > _LARGEST_FREE_RESULT else 0


def capture(node: Node, environment: Environment) -> Environment:
    """The part of an environment that a closure of `node` needs."""
    return {name: environment[name] for name in free_variables(node)}
