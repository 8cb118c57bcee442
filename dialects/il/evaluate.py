"""What IL means: see "Operands" in syntax.py.

An application pushes its argument on a stack, and a λ takes it off. Only a term that has all its
arguments is ever run, so evaluating an operand leaves the stack as it was.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from ..constants import BUILTINS, Failure, choose_branch
from ..core import Argument, Environment, Evaluator, Jump, Outcome, Program, Term, capture, on
from ..core.meaning.error_codes import reached_error
from ..fomega import Apply, Constant, Instantiate, Lambda, TypeAbs, Unwrap, Var, Wrap
from ..fomega_plus import Construct, Match, Recursive
from ..fomega_plus.evaluate import Record
from .check import ILChecker
from .kinds import Passing, arity
from .signatures import forced_arguments
from .syntax import (
    App,
    Box,
    Builtin,
    Case,
    Cast,
    Clos,
    Error,
    LazyBuiltin,
    Let,
    LiftedConstant,
    Literal,
    Primop,
    Unbox,
    erased,
    has_dynamic_arity,
)


@dataclass(slots=True, eq=False)
class Suspended:
    term: Term
    captured: Environment


class Code(Suspended):
    """A primitive function: mentioning it runs it."""

    __slots__ = ()


class Closure(Suspended):
    """A value, which `App` runs."""

    __slots__ = ()


@dataclass(slots=True, eq=False)
class Partial:
    """A closure that has been given too few arguments (§7). The first of them comes last."""

    closure: Closure
    held: list[Any]


class Thunk(Suspended):
    """Mentioning it runs it, the first time."""

    __slots__ = ("value",)
    value: Any


_BEING_FORCED = object()


class ILEvaluator(Evaluator):
    typing: ILChecker

    def __init__(self, fuel: int | None = None) -> None:
        super().__init__(fuel)
        self.stack: list[Any] = []
        self._passing: dict[int, Passing] = {}
        self._is_dynamic = False

    def run(self, program: Program, arguments: Sequence[Argument]) -> Outcome:
        assert isinstance(program.typing, ILChecker)
        self.typing, self._is_dynamic = program.typing, has_dynamic_arity(program.root)
        return super().run(program, arguments)

    def result(self, root: Any, arguments: Sequence[Argument]) -> Any:
        if self.passing(root) is Passing.CALLED:
            return Code(root, {})
        return super().result(root, arguments)

    def apply(self, function: Any, argument: Any) -> Any:
        self.stack.append(argument)
        return self.enter(function, 1)

    def arity_of(self, term: Term) -> int:
        return len(arity(self.typing.value_kind(self.typing.type_of(term)).convention))

    def enter(self, closure: Closure | Partial, given: int) -> Any:
        """Rules Apply, PApp and OApp, with so many arguments on the stack."""
        if isinstance(closure, Partial):
            self.stack += closure.held
            closure, given = closure.closure, given + len(closure.held)
        taken = self.arity_of(closure.term)
        if given < taken:
            return Partial(closure, [self.stack.pop() for _ in range(given)][::-1])
        if given == taken:
            return closure.term, closure.captured.copy()
        return self.enter(self.evaluate(closure.term, closure.captured.copy()), given - taken)

    def passing(self, term: Term) -> Passing:
        passing = self._passing.get(id(term))
        if passing is None:
            passing = self._passing[id(term)] = self.typing.passing_of(term)
        return passing

    def operand(self, term: Term, environment: Environment) -> Any:
        bare = erased(term)
        if isinstance(bare, Var):
            return environment[bare.name]
        passing = self.passing(term)
        if passing is Passing.THUNKED:
            return Thunk(term, capture(term, environment))
        if passing is Passing.CALLED:
            return Code(term, capture(term, environment))
        return self.evaluate(term, environment)  # of unknown convention, it is an answer

    def force(self, value: Any) -> Any:
        if value.__class__ is not Thunk:
            return value
        if not hasattr(value, "value"):
            value.value = _BEING_FORCED
            value.value = self.evaluate(value.term, value.captured.copy())
            value.captured = {}
        if value.value is _BEING_FORCED:
            raise Failure("a lazy value depends on itself")
        return value.value

    @on(Var)
    def variable(self, variable: Var, environment: Environment) -> Any:
        value = environment[variable.name]
        return (value.term, value.captured.copy()) if value.__class__ is Code else self.force(value)

    @on(Literal, Constant)
    def constant(self, constant: Literal | Constant, environment: Environment) -> Any:
        return constant.value

    @on(LiftedConstant)
    def lifted_constant(self, lifted: LiftedConstant, environment: Environment) -> Any:
        return lifted.constant.value

    @on(Box)
    def box(self, box: Box, environment: Environment) -> Jump:
        return box.value, environment

    @on(Unbox)
    def unbox(self, unbox: Unbox, environment: Environment) -> Jump:
        environment[unbox.name] = self.evaluate(unbox.boxed, environment)
        return unbox.body, environment

    @on(Lambda)
    def function(self, function: Lambda, environment: Environment) -> Jump:
        environment[function.name] = self.stack.pop()
        return function.body, environment

    @on(Apply)
    def application(self, application: Apply, environment: Environment) -> Jump:
        self.stack.append(self.operand(application.argument, environment))
        return application.function, environment

    @on(Let)
    def let(self, let: Let, environment: Environment) -> Jump:
        environment[let.name] = self.operand(let.bound, environment)
        return let.body, environment

    @on(Recursive)
    def recursive(self, group: Recursive, environment: Environment) -> Jump:
        for each in group.bindings:
            bare = erased(each.bound)
            if isinstance(bare, Clos):
                environment[each.name] = Closure(bare.body, {})
            else:
                suspend = Code if self.passing(each.bound) is Passing.CALLED else Thunk
                environment[each.name] = suspend(each.bound, {})
        for each in group.bindings:
            environment[each.name].captured = capture(each.bound, environment)
        return group.body, environment

    @on(Clos)
    def closure(self, closure: Clos, environment: Environment) -> Closure:
        return Closure(closure.body, capture(closure, environment))

    @on(App)
    def opened(self, app: App, environment: Environment) -> Any:
        closure = self.evaluate(app.closure, environment)
        if self._is_dynamic:
            return self.enter(closure, self.arity_of(app))
        return closure.term, closure.captured.copy()

    @on(TypeAbs, Instantiate, Wrap, Unwrap, Cast)
    def erasable(self, term: Term, environment: Environment) -> Jump:
        return erased(term), environment

    @on(Error)
    def error(self, error: Error, environment: Environment) -> Any:
        raise reached_error(self.evaluate(error.code, environment))

    @on(Builtin, Primop)
    def strict_builtin(self, call: Builtin | Primop, environment: Environment) -> Any:
        arguments = [self.evaluate(argument, environment) for argument in call.arguments]
        return self.builtin(BUILTINS[call.name], arguments)

    @on(LazyBuiltin)
    def lazy_builtin(self, call: LazyBuiltin, environment: Environment) -> Any:
        arguments = [
            (self.evaluate if forced else self.operand)(argument, environment)
            for argument, forced in zip(call.arguments, forced_arguments(call.name), strict=True)
        ]
        return self.force(self.builtin(BUILTINS[call.name], arguments))

    @on(Construct)
    def construct(self, construct: Construct, environment: Environment) -> Record:
        return Record(construct.tag, [self.operand(each, environment) for each in construct.fields])

    @on(Match, Case)
    def choose(self, choice: Match | Case, environment: Environment) -> Jump:
        value = self.evaluate(choice.scrutinee, environment)
        if value.__class__ is Record:
            index, fields = value.tag, value.fields
        else:
            index, fields = choose_branch(value, len(choice.arms))
        arm = choice.arms[index]
        environment.update(zip(arm.names, fields, strict=True))
        return arm.body, environment
