"""Fig. 7's rules, applied ahead of time: the Python statements that run a function of ML.

The rules that an expression goes through depend only on its form, so they are counted here, and
charged in one statement before anything can be observed.
"""

from collections.abc import Callable, Sequence
from functools import lru_cache
from types import CodeType, FunctionType
from typing import Any

from ...constants import BOOL, HOLE, INTEGER, NIL, Failure
from ...core import Node, OutOfFuel, on
from ...core.meaning.error_codes import reached_error
from ..misuse import NO_BRANCH, Misuse
from ..shapes import builtin_types, is_variable
from ..syntax import (
    App,
    Atom,
    Builtin,
    Call,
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
    Param,
    Primop,
    Record,
    Reference,
    Scrutinee,
    Select,
    Switch,
    Unbox,
    Var,
)
from .choices import bind_fields, conditions, require_kind
from .forms import by_kind
from .heap import Code, Thunk
from .primitives import applied
from .runtime import Runtime
from .statements import Statements

_LARGEST_INLINE_BRANCH = 120
_DEEPEST_INLINE_BRANCH = 20
_LONGEST_ELIF = 50
_NAMES = {each.__name__: each for each in (Failure, Misuse, OutOfFuel, Thunk, reached_error)}


def translated(code: Code, runtime: Runtime) -> Callable[..., Any]:
    translation = _Translation(runtime, code)
    names = _NAMES | {"NIL": NIL, "runtime": runtime, "force": runtime.force, "fuel": runtime.fuel}
    compiled = _compiled(translation.text())
    # A copy, since Python tunes a code object to the globals that it runs with.
    return FunctionType(compiled.replace(), names | translation.constants)


@lru_cache(maxsize=4096)
def _compiled(source: str) -> CodeType:
    """The programs of one search have most of their functions in common."""
    defined: dict[str, Any] = {}
    exec(compile(source, "<ml>", "exec"), defined)
    return defined["code"].__code__


class _Translation(Statements):
    """A case takes an expression and the variable for its value, which is None in tail position.

    It returns the expression that goes on to give that value, if there is one.
    """

    def __init__(self, runtime: Runtime, code: Code) -> None:
        super().__init__(runtime)
        self.code, self.itself = code, self.bind(code.name) if code.name else "_"
        self.params = self.bind_all(code.params)
        if runtime.has_limit:
            self.line("if runtime.steps > fuel: raise OutOfFuel")
        if code.captured:
            self.line(f"_, {self.bind_all(code.captured)} = {self.itself}")
        self.give(code.body, None)

    def text(self) -> str:
        entry = f" {self.itself}, {self.params} = call; del call"
        return "\n".join(["def code(call, _):", entry, " while True:", *self.lines])

    def invoke(self, function: str, args: Sequence[Atom], target: str | None) -> None:
        """A tail call of the function itself goes round its loop."""
        is_global = not self.code.captured and self.constants.get(function) == [self.code]
        if target or len(args) != self.code.arity or not (is_global or function == self.itself):
            return self.called(f"({function}, {self.atoms(args)})", target)
        self.charge()
        if args:
            self.line(f"{self.params} = {self.atoms(args)},")
        kept = {function, *map(self.name, self.code.params)}
        self.clear([each for each in self.held.variables if each not in kept])
        self.line("continue")

    def give(self, expression: Expr | None, target: str | None) -> None:
        while expression is not None:
            expression = self.cases[type(expression)](self, expression, target)

    def evaluate(self, expression: Expr, target: str, rest: Sequence[Node]) -> None:
        with self.held.before(rest):
            self.give(expression, target)
        if (type := _type_of(expression)) is not HOLE:
            self.types[target] = type

    def operand(self, expression: Expr, rest: Sequence[Node]) -> str:
        if type(expression) is Var and not self.may_be_thunk(name := self.atom(expression)):
            self.steps += 1  # Look, or Fun
            return name
        self.evaluate(expression, temporary := self.temporary(), rest)
        self.held.variables[temporary] = None
        return temporary

    def closure(self, params: tuple[Param, ...], body: Expr, name: str | None = None) -> str:
        code = self.runtime.code(params, body, name)
        if not code.captured:
            return self.constant([code])
        return f"[{self.constant(code)}, {', '.join(map(self.name, code.captured))}]"

    def allocated(self, reference: Node, name: str | None = None) -> str:
        """Rule SAlloc, for one of the references `R`."""
        if type(reference) is Record:
            self.allocations += bool(reference.fields)
            if not reference.fields:
                return self.constant([reference.tag])
            return f"[{reference.tag}, {self.atoms(reference.fields)}]"
        self.allocations += 1
        content = reference if type(reference) is Lambda else reference.children()[0]
        if type(content) is Lambda:
            return self.closure(content.params, content.body, name)
        return self.atom(content)

    def suspend(self, thunk: str, expression: Expr) -> None:
        """Rule LAlloc."""
        self.allocations += 1
        self.line(f"{self.name(thunk)}.content = ({self.closure((), expression)},)")

    @on(Var)
    def look(self, variable: Var, target: str | None) -> None:
        self.steps += 1  # Look
        self.forced(self.atom(variable), target)

    @on(Int, Const)
    def literal(self, literal: Atom, target: str | None) -> None:
        self.result(self.atom(literal), target)

    @on(Reference)
    def reference(self, reference: Reference, target: str | None) -> None:
        self.result(self.allocated(reference), target)

    @on(Call)
    def call(self, call: Call, target: str | None) -> None:
        self.steps += 1  # Call
        if type(call.function) is Lambda:
            function = self.closure(call.function.params, call.function.body)
        else:
            function = self.operand(call.function, call.args)
        self.invoke(function, call.args, target)

    @on(App, DynamicApp)
    def application(self, app: App | DynamicApp, target: str | None) -> None:
        self.steps += 1  # PshApp
        function = self.operand(app.closure, app.args)
        self.steps += 2  # Apply and Call
        if type(app) is App:
            return self.invoke(function, app.args, target)
        call, dynamic = f"({function}, {self.atoms(app.args)})", self.constant(self.runtime.dynamic)
        fits = f"{function}[0].arity == {len(app.args)}"
        self.called(f"{call} if {fits} else ({dynamic}, {call})", target)

    @on(Unbox)
    def unbox(self, unbox: Unbox, target: str | None) -> Expr:
        self.steps += 2  # PshCase and Unbox
        self.evaluate(unbox.boxed, self.name(unbox.name), [unbox.body])
        self.require_type(self.bind(unbox.name), INTEGER)
        return unbox.body

    @on(Let)
    def let(self, let: Let, target: str | None) -> Expr:
        self.steps += 2  # PshLet, and Move or SAlloc
        self.evaluate(let.bound, self.name(let.name), [let.body])
        self.bind(let.name)
        return let.body

    @on(LazyLet)
    def lazy_let(self, let: LazyLet, target: str | None) -> Expr:
        self.steps += 1
        self.line(f"{self.bind(let.name)} = Thunk()")
        self.suspend(let.name, let.bound)
        return let.body

    @on(LetRec)
    def recursive_let(self, let: LetRec, target: str | None) -> Expr:
        """First all the addresses, and then their contents."""
        self.steps += len(let.bindings)
        objects, aliases, thunks = by_kind(let)
        for name in [*objects, *thunks]:
            self.line(f"{self.bind(name)} = {'[]' if name in objects else 'Thunk()'}")
        for name, bound in aliases.items():
            self.line(f"{self.bind(name)} = {self.allocated(bound)}")
        for name, bound in objects.items():
            self.line(f"{self.name(name)} += {self.allocated(bound, name)}")
        for name, bound in thunks.items():
            self.suspend(name, bound)
        return let.body

    @on(Join)
    def join(self, join: Join, target: str | None) -> Expr:
        is_alone = len(join.labels) == 1
        for label in () if is_alone else join.labels:
            self.line(f"{self.bind(label.name)} = []")
        for label in join.labels:
            closure = self.closure(label.params, label.body, label.name)
            self.line(f"{self.bind(label.name)} {'=' if is_alone else '+='} {closure}")
        return join.body

    @on(Jump)
    def jump(self, jump: Jump, target: str | None) -> None:
        self.steps += 1
        self.invoke(self.atom(jump.label), jump.args, target)

    @on(Select)
    def select(self, select: Select, target: str | None) -> None:
        is_lazy = self.runtime.is_lazy
        record = self.operand(select.record, ()) if is_lazy else self.atom(select.record)
        self.steps += 1
        require_kind(self, record, Scrutinee.RECORD)
        self.require(f"type({record}[0]) is int")
        self.forced(f"{record}[{select.index + 1}]", target)

    @on(Switch)
    def switch(self, switch: Switch, target: str | None) -> None:
        if target and len(switch.branches) > _LONGEST_ELIF:
            return self.called(f"({self.closure((), switch)},)", target)
        scrutinee: Any = switch.scrutinee
        if switch.on is Scrutinee.BOOL and switch.branches and _type_of(scrutinee) == BOOL:
            value = applied(self, scrutinee)
        else:
            require_kind(self, value := self.operand(scrutinee, switch.branches), switch.on)
        self.steps += 2  # as PshCase and Unbox
        tests = conditions(value, switch.on, len(switch.branches))
        after: dict[str, str | None] = {}
        for index, (test, branch) in enumerate(zip(tests, switch.branches, strict=False)):
            with self.path(test, is_first=not (index and target), then=after):
                bind_fields(self, value, switch.on, branch)
                self.branch(branch.body, target)
        if None not in tests:
            with self.path(None, is_first=not (tests and target), then=after):
                self.charge()
                is_record = switch.on is Scrutinee.RECORD  # then every tag needs its branch
                self.line("raise Misuse" if is_record else f"raise Failure({NO_BRANCH!r})")
        self.held.variables, self.steps, self.allocations = after, 0, 0

    def branch(self, body: Expr, target: str | None) -> None:
        """A large one is left to be a function of its own, since it may never run."""
        if body.size > _LARGEST_INLINE_BRANCH or self.depth > _DEEPEST_INLINE_BRANCH:
            self.called(f"({self.closure((), body)},)", target)
        else:
            self.give(body, target)

    @on(Builtin, Primop)
    def builtin(self, call: Builtin | Primop, target: str | None) -> None:
        give = self.forced if _type_of(call) is HOLE else self.result
        give(applied(self, call), target)

    @on(Error)
    def error(self, error: Error, target: str | None) -> None:
        self.steps += 1  # Error
        self.require_type(code := self.atom(error.code), INTEGER)
        self.charge()
        self.line(f"raise reached_error({code})")


def _type_of(expression: Expr) -> Any:
    """As far as its form tells."""
    if isinstance(expression, Builtin | Primop):
        result = builtin_types(expression.name)[-1]
        return HOLE if is_variable(result) else result
    return HOLE
