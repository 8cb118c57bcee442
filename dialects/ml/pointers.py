"""Infers what each pointer points at, and refuses a use that does not suit it.

Note "Unfolding". ML is what remains of Fω when types are erased, and those cannot be inferred
again. So a function is checked anew at its calls, with the shapes of their arguments, as in a
system of intersection types. Constants have types and no values, so every branch counts.

Each step is one that keeps types in the dialects above, and what is left out only loses
information. So no program that was lowered from a well-typed one is refused, and the work can
stop anywhere: it has a budget. The machine meets any misuse that lies beyond.
"""

from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from ..constants import INTEGER
from ..core import IllTyped, Node, Visitor, on, walk
from . import syntax as s
from . import uses
from .schedule import Schedule, Spent
from .shapes import (
    ANYTHING,
    ARGUMENT,
    OF_REP,
    POINTER,
    UNBOXED,
    Either,
    Fields,
    Function,
    Scope,
    Shape,
    Thunk,
    constant,
    either,
)
from .syntax import PTR, Atom, Branch, Expr, Lambda, Main, Var

_ROUNDS, _MOST_ARGUMENTS = 6, 8


def follow_pointers(root: Main, budget: int, effort: int = 1) -> bool:
    """Whether the program may take an argument. It must have passed `MLChecker`'s own rules."""
    takes_arguments, budget = True, budget * effort
    for round in range(_ROUNDS * effort):
        unfolding = _Unfolding(root, budget, round)
        with suppress(Spent):
            unfolding.program(root)
        budget, takes_arguments = unfolding.budget, takes_arguments and unfolding.takes_arguments
        if budget < 0 or unfolding.is_complete:
            break
    return takes_arguments


class _Unfolding(Schedule, Visitor):
    """A case takes an expression and a scope. It gives a shape, or an expression to go on with."""

    def __init__(self, root: Main, budget: int, round: int) -> None:
        super().__init__(budget, round)
        self.takes_arguments = True
        self.tails: list[tuple[int, int]] = []
        """The labels and the branches not taken, with their scopes, of pending expressions."""
        self.results: dict[tuple[int, int], Shape] = {}
        """For each of those, what its expression gave: it must have the same representation."""
        self.in_apply = {id(node) for node in walk(root.apply)}

    def program(self, root: Main) -> None:
        top = Scope(None, 0)
        result, apply = self.shape(root.body, top), self.function(root.apply, top)
        self.enter(apply, [POINTER, ARGUMENT], root.apply)
        for count in range(_MOST_ARGUMENTS):
            if result is ANYTHING or result is POINTER:
                break
            try:
                result = self.enter(apply, [result, POINTER], root.apply)
            except IllTyped as error:
                if id(error.node) not in self.in_apply:
                    raise
                self.takes_arguments = count > 0
                break
        while self.left_over:
            node, params, body, outer = self.left_over.pop()
            if id(node) not in self.seen:
                self.seen.add(id(node))
                self.stale, scope = 0, Scope(outer, id(node))
                scope.update([(param.name, OF_REP[param.rep]) for param in params])
                result = self.results.get((id(node), id(outer)), ANYTHING)
                uses.one_of([result, self.shape(body, scope)], node)

    def shape(self, expression: Any, scope: Scope) -> Shape:
        cases, tails, outer_tails = self.cases, self.tails, len(self.tails)
        while not isinstance(expression, Shape):
            self.budget -= 1
            if self.budget < 0:
                raise Spent
            expression = cases[type(expression)](self, expression, scope)
        while len(tails) > outer_tails:
            self.results[tails.pop()] = expression
        return expression

    def atoms(self, atoms: Sequence[Atom], scope: Scope) -> list[Shape]:
        return [scope[it.name] if type(it) is Var else self.literal(it, scope) for it in atoms]

    def thunk(self, bound: Expr, scope: Scope) -> Thunk:
        self.postpone(bound, (), bound, scope)
        return Thunk(bound, scope)

    def forced(self, shape: Shape) -> Shape:
        if type(shape) is Either and any([type(each) is Thunk for each in shape.options]):
            return either([self.forced(each) for each in shape.options])
        if type(shape) is not Thunk:
            return shape
        if shape.value is None:
            shape.value = POINTER  # if it needs itself
            self.seen.add(id(shape.bound))
            found = self.shape(shape.bound, Scope(shape.scope, shape.scope.call))
            shape.value = uses.in_register(found, PTR, shape.bound)
        return shape.value

    def enter(self, function: Function, args: Sequence[Shape], use: Node) -> Shape:
        code, args = function.code, [*function.given, *args]
        if len(args) == len(code.params) and (
            id(use) in self.in_apply or id(code) in self.in_apply
        ):
            # `apply` serves for every type, so it passes integers as they come.
            pairs = zip(code.params, args, strict=True)
            args = [arg if arg.rep is param.rep else OF_REP[param.rep] for param, arg in pairs]
        uses.passed(code.params, args, use, function)
        call = hash((function.site, *[arg.site for arg in args]))
        if not self.follows(call, code):
            return ANYTHING
        scope = Scope(function.scope, call)
        for param, arg in zip(code.params, args, strict=True):
            scope[param.name] = arg
        return self.shape(code.body, scope)

    def enter_dynamically(self, function: Function, args: Sequence[Shape], use: Node) -> Shape:
        arity = function.arity
        if len(args) < arity:
            given = [*function.given, *args]
            if id(use) not in self.in_apply:
                uses.passed(function.code.params[: len(given)], given, use, function)
            pairs = zip(function.code.params, given, strict=False)
            given = [arg if arg.rep is param.rep else OF_REP[param.rep] for param, arg in pairs]
            return Function(function.code, function.scope, True, given)
        result = self.enter(function, args[:arity], use)
        return self.called(result, args[arity:], use) if len(args) > arity else result

    def called(self, shape: Shape, args: Sequence[Shape], call: Node) -> Shape:
        is_packed = isinstance(call, (s.App, s.DynamicApp))
        if type(shape) is Function and (shape.is_packed is is_packed or id(call) in self.in_apply):
            functions = [shape]
        else:
            functions = uses.functions(shape, is_packed, call)
        enter = self.enter_dynamically if type(call) is s.DynamicApp else self.enter
        return uses.one_of([enter(function, args, call) for function in functions], call)

    @on(Var)
    def variable(self, variable: Var, scope: Scope) -> Shape:
        return self.forced(scope[variable.name])

    @on(s.Int, s.Const)
    def literal(self, literal: Atom, scope: Scope) -> Shape:
        return constant(literal.type) if isinstance(literal, s.Const) else UNBOXED

    @on(Lambda)
    def function(self, function: Lambda | s.Label, scope: Scope) -> Function:
        self.postpone(function, function.params, function.body, scope)
        return Function(function, scope)

    @on(s.Clos)
    def closure(self, closure: s.Clos, scope: Scope) -> Shape:
        function: Any = closure.function
        if isinstance(function, Var):
            return uses.packed(scope[function.name], closure)
        shape = self.function(function, scope)
        shape.is_packed = True
        return shape

    @on(s.Box)
    def box(self, box: s.Box, scope: Scope) -> Shape:
        return constant(INTEGER)

    @on(s.Record)
    def record(self, record: s.Record, scope: Scope) -> Shape:
        return Fields(record, self.atoms(record.fields, scope))

    @on(s.Call, s.App, s.DynamicApp, s.Jump)
    def call(self, call: s.Call | s.App | s.DynamicApp | s.Jump, scope: Scope) -> Shape:
        return self.called(self.shape(call.values()[0], scope), self.atoms(call.args, scope), call)

    @on(s.Unbox)
    def unbox(self, unbox: s.Unbox, scope: Scope) -> Expr:
        uses.require_type(self.shape(unbox.boxed, scope), INTEGER, {}, "what is unboxed", unbox)
        scope[unbox.name] = UNBOXED
        return unbox.body

    @on(s.Let)
    def let(self, let: s.Let, scope: Scope) -> Expr:
        scope[let.name] = uses.in_register(self.shape(let.bound, scope), let.rep, let)
        return let.body

    @on(s.LazyLet)
    def lazy_let(self, let: s.LazyLet, scope: Scope) -> Expr:
        scope[let.name] = self.thunk(let.bound, scope)
        return let.body

    @on(s.LetRec)
    def recursive_let(self, let: s.LetRec, scope: Scope) -> Expr:
        closures, records = list[s.Binding](), list[Fields]()
        self.budget -= len(let.bindings) if scope.outer is not None else 0
        for binding in let.bindings:
            match bound := binding.bound:
                case s.Record():
                    records.append(shape := Fields(bound, ()))
                case s.Clos(_, Var()):
                    closures.append(binding)
                    shape = POINTER
                case s.Reference():
                    shape = self.cases[type(bound)](self, bound, scope)
                case _:
                    shape = self.thunk(bound, scope)
            scope[binding.name] = shape
        for binding in closures:
            scope[binding.name] = self.shape(binding.bound, scope)
        for record in records:
            record.fields = self.atoms(record.record.fields, scope)
        return let.body

    @on(s.Join)
    def join(self, join: s.Join, scope: Scope) -> Expr:
        for label in join.labels:
            scope[label.name] = self.function(label, scope)
            self.tails.append((id(label), id(scope)))
        return join.body

    @on(s.Select)
    def select(self, select: s.Select, scope: Scope) -> Shape:
        return self.forced(uses.selected(self.shape(select.record, scope), select))

    @on(s.Switch)
    def switch(self, switch: s.Switch, scope: Scope) -> Shape | Expr:
        ways = self.ways(switch, self.shape(switch.scrutinee, scope), scope)
        if len(ways) > 1:
            ways = self.chosen(ways, scope)
        results: list[Shape] = []
        for branch, fields, site in ways:
            # Two records may take one branch, and each needs variables of its own.
            inner = Scope(scope, scope.call) if site and len(ways) > 1 else scope
            self.seen.add(id(branch))
            for param, field in zip(branch.params, fields, strict=False):
                inner[param.name] = field
            if len(ways) == 1:
                return branch.body
            self.stale = 0
            results.append(self.shape(branch.body, inner))
        return uses.one_of(results, switch)

    def ways(self, switch: s.Switch, shape: Shape, scope: Scope) -> list[tuple[Branch, Any, int]]:
        """The branches that a value of this shape may take, each with its fields and their site."""
        branches = switch.branches
        if switch.on is not s.Scrutinee.RECORD:
            fields = uses.constant_fields(shape, switch)
            return [(branch, fields, 0) for branch in branches]
        records = uses.records(shape, switch)
        if not records:
            return [(each, [OF_REP[param.rep] for param in each.params], 0) for each in branches]
        for branch in branches if len(branches) > 1 else ():
            if id(branch) not in self.seen:
                self.postpone(branch, branch.params, branch.body, scope)
                self.tails.append((id(branch), id(scope)))
        return [(branches[each.record.tag], each.fields, each.site) for each in records]

    @on(s.Builtin, s.Primop)
    def builtin(self, call: s.Builtin | s.Primop, scope: Scope) -> Shape:
        return self.forced(uses.builtin_result(call, self.atoms(call.args, scope)))

    @on(s.Error)
    def error(self, error: s.Error, scope: Scope) -> Shape:
        return ANYTHING
