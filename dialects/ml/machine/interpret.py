"""Fig. 7's rules, applied to the syntax tree: for code that has not yet run often."""

from collections.abc import Sequence
from typing import Any

from ...constants import NIL, Failure
from ...core import Environment, Node, Visitor, on
from ...core.meaning.error_codes import reached_error
from ..misuse import CLASSES, NO_BRANCH, Misuse, check_arguments
from ..syntax import (
    App,
    Atom,
    Box,
    Builtin,
    Call,
    Clos,
    Const,
    DynamicApp,
    Error,
    Expr,
    Int,
    Join,
    Jump,
    Lambda,
    LazyLet,
    Let,
    LetRec,
    Primop,
    Record,
    Scrutinee,
    Select,
    Switch,
    Unbox,
    Var,
)
from .forms import WITHOUT_CALLS, boxes_result, by_kind
from .heap import Thunk, finish
from .lifetimes import Lifetimes
from .runtime import Runtime


class Interpreter(Visitor):
    """A case returns a value, a pending call, or the expression that goes on to give one.

    An environment holds the variables of one call, less those that are dead or global.
    """

    def __init__(self, runtime: Runtime) -> None:
        self.runtime, self.globals, self.top_level = runtime, runtime.globals, runtime.top_level
        self.lifetimes = Lifetimes()

    def tail(self, next: Any, environment: Environment) -> Any:
        """A value, or a pending call."""
        cases = self.cases
        while isinstance(next, Expr):
            next = cases[type(next)](self, next, environment)
        return next

    def value(self, expression: Expr, environment: Environment, user: Node) -> Any:
        """The value of what `user` evaluates first."""
        if type(expression) in WITHOUT_CALLS:
            return self.cases[type(expression)](self, expression, environment)
        return finish(self.tail(expression, self.lifetimes.split(environment, user)))

    def atom(self, atom: Any, environment: Environment) -> Any:
        if type(atom) is not Var:
            return atom.value
        return environment[atom.name] if atom.name in environment else self.globals[atom.name]

    def atoms(self, atoms: Sequence[Atom], environment: Environment) -> list[Any]:
        return [self.atom(atom, environment) for atom in atoms]

    def bind(self, name: str, value: Any, environment: Environment) -> None:
        (self.globals if name in self.top_level else environment)[name] = value

    def forced(self, value: Any) -> Any:
        return self.runtime.force(value) if type(value) is Thunk else value

    def closure(self, function: Any, environment: Environment, name: str | None = None) -> Any:
        code = self.runtime.code(function.params, function.body, name, not environment)
        return [code, *[environment[each] for each in code.captured]]

    def suspend(self, thunk: Thunk, bound: Expr, environment: Environment) -> None:
        """Rule LAlloc."""
        self.runtime.allocations += 1
        code = self.runtime.code((), bound, closed=not environment)
        thunk.content = ([code, *[environment[each] for each in code.captured]],)

    @on(Var)
    def look(self, variable: Var, environment: Environment) -> Any:
        self.runtime.steps += 1  # Look, or Fun
        return self.forced(self.atom(variable, environment))

    @on(Int, Const)
    def literal(self, literal: Int | Const, environment: Environment) -> Any:
        return literal.value

    @on(Record)
    def record(self, record: Record, environment: Environment, name: str | None = None) -> Any:
        self.runtime.allocations += bool(record.fields)
        return [record.tag, *self.atoms(record.fields, environment)]

    @on(Lambda, Clos, Box)
    def allocate(self, reference: Node, environment: Environment, name: str | None = None) -> Any:
        self.runtime.allocations += 1
        content = reference if type(reference) is Lambda else reference.children()[0]
        if type(content) is Lambda:
            return self.closure(content, environment, name)
        return self.atom(content, environment)

    @on(Call)
    def call(self, call: Call, environment: Environment) -> Any:
        self.runtime.steps += 1  # Call
        if type(call.function) is Lambda:
            function = self.closure(call.function, environment)
        else:
            function = self.value(call.function, environment, call)
        return function, *self.atoms(call.args, environment)

    @on(App, DynamicApp)
    def application(self, app: App | DynamicApp, environment: Environment) -> Any:
        self.runtime.steps += 1  # PshApp
        call = self.value(app.closure, environment, app), *self.atoms(app.args, environment)
        self.runtime.steps += 2  # Apply and Call
        return call if type(app) is App else (self.runtime.dynamic, call)

    @on(Unbox)
    def unbox(self, unbox: Unbox, environment: Environment) -> Expr:
        self.runtime.steps += 2  # PshCase and Unbox
        if type(value := self.value(unbox.boxed, environment, unbox)) is not int:
            raise Misuse
        self.bind(unbox.name, value, environment)
        return unbox.body

    @on(Let)
    def let(self, let: Let, environment: Environment) -> Expr:
        self.runtime.steps += 2  # PshLet, and Move or SAlloc
        self.bind(let.name, self.value(let.bound, environment, let), environment)
        return let.body

    @on(LazyLet)
    def lazy_let(self, let: LazyLet, environment: Environment) -> Expr:
        self.runtime.steps += 1
        self.suspend(thunk := Thunk(), let.bound, environment)
        self.bind(let.name, thunk, environment)
        return let.body

    @on(LetRec)
    def recursive_let(self, let: LetRec, environment: Environment) -> Expr:
        """First all the addresses, and then their contents."""
        self.runtime.steps += len(let.bindings)
        objects, aliases, thunks = by_kind(let)
        made: dict[str, Any] = {name: [] for name in objects}
        made |= {name: Thunk() for name in thunks}
        for name, address in made.items():
            self.bind(name, address, environment)
        for name, bound in aliases.items():
            self.bind(name, self.allocate(bound, environment), environment)
        for name, bound in objects.items():
            made[name] += self.cases[type(bound)](self, bound, environment, name)
        for name, bound in thunks.items():
            self.suspend(made[name], bound, environment)
        return let.body

    @on(Join)
    def join(self, join: Join, environment: Environment) -> Expr:
        for label in join.labels:
            environment[label.name] = []
        for label in join.labels:
            environment[label.name] += self.closure(label, environment, label.name)
        return join.body

    @on(Jump)
    def jump(self, jump: Jump, environment: Environment) -> Any:
        self.runtime.steps += 1
        return environment[jump.label.name], *self.atoms(jump.args, environment)

    @on(Select)
    def select(self, select: Select, environment: Environment) -> Any:
        look = self.cases[type(select.record)] if self.runtime.is_lazy else Interpreter.atom
        record = look(self, select.record, environment)
        self.runtime.steps += 1
        if record.__class__ is not list or record[0].__class__ is not int:
            raise Misuse
        return self.forced(record[select.index + 1])

    @on(Switch)
    def switch(self, switch: Switch, environment: Environment) -> Expr:
        value = self.value(switch.scrutinee, environment, switch)
        self.runtime.steps += 2  # as PshCase and Unbox
        index, fields = _taken_apart(value, switch.on)
        is_record = switch.on is Scrutinee.RECORD
        if not 0 <= index < len(switch.branches):
            raise Misuse if is_record else Failure(NO_BRANCH)  # every tag needs its branch
        branch = switch.branches[index]
        if branch.params or is_record:
            for param, field in zip(branch.params, fields, strict=True):
                environment[param.name] = field
        return branch.body

    @on(Builtin, Primop)
    def builtin(self, call: Builtin | Primop, environment: Environment) -> Any:
        self.runtime.steps += 1
        args = self.atoms(call.args, environment)
        check_arguments(call.name, args)
        self.runtime.allocations += boxes_result(call)
        return self.forced(self.runtime.operation(call.name)(*args))

    @on(Error)
    def error(self, error: Error, environment: Environment) -> Any:
        self.runtime.steps += 1  # Error
        code = self.atom(error.code, environment)
        raise reached_error(code) if type(code) is int else Misuse


def _taken_apart(value: Any, kind: Scrutinee) -> tuple[int, Sequence[Any]]:
    """The number of its branch, and its fields."""
    if type(value) is not CLASSES[kind]:
        raise Misuse
    match kind:
        case Scrutinee.RECORD:
            return value[0], value[1:]
        case Scrutinee.LIST:
            return (1, ()) if value is NIL else (0, (value.head, value.tail))
        case Scrutinee.PAIR:
            return 0, (value.first, value.second)
        case _:
            return value or 0, ()
