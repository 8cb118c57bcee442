"""Fig. 7's rules, applied ahead of time: the Python statements that run a piece of ML.

The stack `K` is Python's, and the heap is Python's too (see heap.py). The rules that an
expression goes through depend only on its form, so they are counted here, and charged in one
statement before anything can be observed. A function, a label or a large branch is translated
only once it is reached. No name or constant of the program is written into the Python text.
"""

from collections.abc import Callable, Sequence
from functools import lru_cache, partial
from types import CodeType
from typing import Any

from ..constants import BUILTINS, INTEGER
from ..core import Node, free_variables, on
from .heap import Code
from .operators import OPERATORS, TAKING_APART
from .shapes import builtin_types
from .statements import Namespace, Statements
from .syntax import (
    App,
    Atom,
    Box,
    Branch,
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
from .top_level import top_level_of

_LARGEST_INLINE_BRANCH = 80
_DEEPEST_INLINE_BRANCH = 20


class Loader(Namespace):
    """Runs translations."""

    def evaluate(self, expression: Expr) -> Any:
        """The value of a closed expression."""
        self.top_level = top_level_of(expression)
        translation = _Translation(self, depth=0)
        translation.give(expression, "result")
        translation.charge()
        exec(_compiled("\n".join(translation.lines)), self.namespace)
        return self.namespace.pop("result")

    def function(self, captured: list[str], params: Sequence[Param], body: Expr) -> Any:
        translation = _Translation(self, depth=1)
        closure = ", ".join(["_", *map(translation.bind, captured)])
        translation.line("global steps, allocations")
        translation.line("if steps > fuel: raise OutOfFuel")
        translation.line(f"[{closure}], {translation.bind_all(params)} = call; del call")
        translation.give(body, None)
        exec(_compiled("\n".join(["def code(call, _=None):", *translation.lines])), self.namespace)
        return self.namespace.pop("code")


@lru_cache(maxsize=256)
def _compiled(source: str) -> CodeType:
    """Compiling takes longer than a short run, and a program may be run on many inputs."""
    return compile(source, "<ml>", "exec")


class _Translation(Statements):
    """A case takes an expression and the variable for its value, which is None in tail position.

    It returns the expression that goes on to give that value, if there is one.
    """

    def __init__(self, loader: Loader, depth: int) -> None:
        super().__init__(loader, depth)
        self.loader = loader

    def give(self, expression: Expr | None, target: str | None) -> None:
        while expression is not None:
            expression = self.cases[type(expression)](self, expression, target)

    def operand(self, expression: Expr, rest: Sequence[Node]) -> str:
        if isinstance(expression, Var) and not self.loader.lazy:
            self.steps += 1  # Look, or Fun
            return self.atom(expression)
        temporary = self.loader.temporary()
        self.evaluate(expression, temporary, rest)
        self.held.variables[temporary] = None
        return temporary

    def evaluate(self, expression: Expr, target: str, rest: Sequence[Node]) -> None:
        with self.held.before(rest):
            self.give(expression, target)
        if isinstance(expression, Builtin | Primop):
            self.loader.types[target] = builtin_types(expression.name)[-1]

    def function(self, params: Sequence[Param], body: Expr) -> str:
        loader, captured = self.loader, list[str]()
        if self.held.variables or not self.is_top_level:
            bound = {param.name for param in params}
            captured = sorted(free_variables(body) - loader.top_level - bound)
        code = Code(len(params), partial(loader.function, captured, params, body))
        if not captured:
            return loader.constant([code])
        return f"[{loader.constant(code)}, {', '.join(map(loader.name, captured))}]"

    def allocated(self, reference: Node) -> str:
        """Rule SAlloc, for one of the references `R`."""
        match reference:
            case Lambda(params, body) | Clos(_, Lambda(params, body)):
                self.allocations += 1
                return self.function(params, body)
            case Record(tag, fields):
                self.allocations += bool(fields)
                return f"[{tag}, {self.atoms(fields)}]"
            case _:
                self.allocations += 1
                return self.atom(reference.children()[0])

    def suspend(self, thunk: str, expression: Expr) -> None:
        """Rule LAlloc."""
        self.allocations += 1
        self.line(f"{thunk}.content = ({self.function((), expression)},)")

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
        function = call.function
        code = self.function(*function.values()) if isinstance(function, Lambda) else None
        self.steps += 1  # Call
        self.called(
            f"({code or self.operand(function, call.args)}, {self.atoms(call.args)})", target
        )

    @on(App, DynamicApp)
    def application(self, app: App | DynamicApp, target: str | None) -> None:
        self.steps += 1  # PshApp
        call = f"({self.operand(app.closure, app.args)}, {self.atoms(app.args)})"
        self.steps += 2  # Apply and Call
        self.called(call if isinstance(app, App) else f"dynamic({call})", target)

    @on(Unbox)
    def unbox(self, unbox: Unbox, target: str | None) -> Expr:
        self.steps += 2  # PshCase and Unbox
        self.evaluate(unbox.boxed, self.loader.name(unbox.name), [unbox.body])
        name = self.bind(unbox.name)
        self.require_type(name, INTEGER)
        self.loader.types[name] = INTEGER
        return unbox.body

    @on(Let)
    def let(self, let: Let, target: str | None) -> Expr:
        self.steps += 2  # PshLet, and Move or SAlloc
        self.evaluate(let.bound, self.loader.name(let.name), [let.body])
        self.bind(let.name)
        return let.body

    @on(LazyLet)
    def lazy_let(self, let: LazyLet, target: str | None) -> Expr:
        self.steps += 1
        self.line(f"{self.bind(let.name)} = Thunk()")
        self.suspend(self.bind(let.name), let.bound)
        return let.body

    @on(LetRec)
    def recursive_let(self, let: LetRec, target: str | None) -> Expr:
        self.steps += len(let.bindings)
        objects: dict[str, Callable[[], str]] = {}
        leaves: dict[str, Expr] = {}
        thunks: dict[str, Expr] = {}
        for binding in let.bindings:
            name, bound = self.bind(binding.name), binding.bound
            match bound:
                case Box() | Clos(_, Var()):
                    leaves[name] = bound
                case Reference():
                    objects[name] = partial(self.allocated, bound)
                case _:
                    thunks[name] = bound
                    self.line(f"{name} = Thunk()")
        self.tie(objects, leaves)
        for name, bound in thunks.items():
            self.suspend(name, bound)
        return let.body

    def tie(self, objects: dict[str, Callable[[], str]], leaves: dict[str, Expr]) -> None:
        """Make objects that refer to each other: first all their addresses, then their contents."""
        for name in objects:
            if self.is_top_level:  # saves compiling a line for each function of the program
                self.loader.namespace[name] = []
            else:
                self.line(f"{name} = []")
        for name, leaf in leaves.items():
            self.give(leaf, name)
        for name, make in objects.items():
            content = make()
            if self.is_top_level and content in self.loader.namespace:
                self.loader.namespace[name] += self.loader.namespace[content]
            else:
                self.line(f"{name} += {content}")

    @on(Join)
    def join(self, join: Join, target: str | None) -> Expr:
        labels = {self.bind(label.name): label for label in join.labels}
        self.tie({n: partial(self.function, it.params, it.body) for n, it in labels.items()}, {})
        return join.body

    @on(Jump)
    def jump(self, jump: Jump, target: str | None) -> None:
        self.steps += 1
        self.called(f"({self.atom(jump.label)}, {self.atoms(jump.args)})", target)

    @on(Select)
    def select(self, select: Select, target: str | None) -> None:
        record = self.operand(select.record, ()) if self.loader.lazy else self.atom(select.record)
        self.steps += 1
        self.require(f"{record}.__class__ is list and {record}[0].__class__ is int")
        self.forced(f"{record}[{select.index + 1}]", target)

    @on(Switch)
    def switch(self, switch: Switch, target: str | None) -> None:
        scrutinee, index = self.operand(switch.scrutinee, switch.branches), self.loader.temporary()
        number, fields = [text.replace("it", scrutinee) for text in TAKING_APART[switch.on]]
        self.steps += 2  # as PshCase and Unbox
        self.require_class(scrutinee, switch.on)
        self.line(f"{index} = {number}")
        if target:
            self.charge()
        before, held = (self.steps, self.allocations), dict(self.held.variables)
        after = dict(held)
        for position, branch in enumerate(switch.branches):
            self.line(f"if {index} == {position}:")
            self.depth += 1
            self.branch(branch, fields, switch.on is Scrutinee.RECORD, target)
            self.depth -= 1
            self.steps, self.allocations = before
            after |= self.held.variables
            self.held.variables = dict(held)
        self.held.variables = after
        self.charge()
        otherwise = "raise Failure('case has no branch for this value')"
        if switch.on is Scrutinee.RECORD:
            otherwise = "raise Misuse"  # since every tag needs its branch
        self.line(f"if not 0 <= {index} < {len(switch.branches)}: {otherwise}")

    def branch(self, branch: Branch, fields: str, on_record: bool, target: str | None) -> None:
        if branch.params or on_record:  # a record must have just as many fields
            self.line(f"[{self.bind_all(branch.params)}] = {fields}")
        if branch.size > _LARGEST_INLINE_BRANCH or self.depth > _DEEPEST_INLINE_BRANCH:
            self.called(f"({self.function((), branch.body)},)", target)
        else:
            self.give(branch.body, target)
        self.charge()

    @on(Builtin, Primop)
    def builtin(self, call: Builtin | Primop, target: str | None) -> None:
        self.steps += 1
        args, types = [self.atom(arg) for arg in call.args], builtin_types(call.name)
        for arg, type in zip(args, types, strict=False):
            self.require_type(arg, type)
        if call.name == "mkCons":
            self.require(f"may_cons({', '.join(args)})")
        if isinstance(call, Builtin) and types[-1] == INTEGER:
            self.allocations += 1  # the box of its result
        if call.name in OPERATORS:
            value = f" {OPERATORS[call.name]} ".join(args)
            if self.loader.metered and types[-1] == INTEGER:  # only a huge sum pays for its work
                paid = f"{BUILTINS[call.name].name}({', '.join(args)})"
                value = f"(total if (total := {value}).bit_length() < 1024 else {paid})"
            self.result(value, target)
            return
        if not BUILTINS[call.name].total:
            self.charge()
        self.forced(f"{BUILTINS[call.name].name}({', '.join(args)})", target)

    @on(Error)
    def error(self, error: Error, target: str | None) -> None:
        self.steps += 1  # Error
        self.require_type(code := self.atom(error.code), INTEGER)
        self.charge()
        self.line(f"raise reached_error({code})")
