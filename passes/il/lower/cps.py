"""What the CPS transformations of *Typeful Continuations* have in common.

Note "Static continuations". The paper's `K`, a function of the compiler, is here a stack of
*frames*: the bindings and calls made so far, each waiting for the serious term that follows it.
A term is translated towards a *destination*. If that is a continuation variable, the term is in
tail position (the paper's `cpst`); otherwise it gives a trivial term, and may push frames.

A subclass says how functions, calls and redexes are written in its own grammar.
"""

from collections.abc import Callable
from typing import Any, ClassVar, NamedTuple, TypeAlias

from ....dialects import il, lkq
from ....dialects.core import Term, Type, Visitor, on
from ....dialects.lkq import Parameter, Serious, Trivial, Var
from ....dialects.lkq.anonymous import Lambda
from ...core import Pass, Rewrite
from .cps_types import add_type_rules

# A continuation, or else the name that the value is to have if it needs one.
Destination: TypeAlias = Var | str | None
Result: TypeAlias = Trivial | Serious
FunctionParts: TypeAlias = tuple[
    tuple[lkq.TypeParameter, ...], tuple[Parameter, ...], Parameter, Serious
]


class Operands(NamedTuple):
    """The evaluated operands of a call of the source."""

    call: Term
    types: tuple[Type, ...]
    values: tuple[Trivial, ...]


class Transformation(Visitor):
    compacts: ClassVar[bool] = False
    """Whether nested β-redexes become `let`s (§4)."""
    has_tail_calls: ClassVar[bool] = False
    """Whether a call in tail position is given the continuation variable itself (§5)."""

    def __init__(self, rewrite: Rewrite) -> None:
        self.rewrite = rewrite
        self.frames: list[Callable[[Serious], Serious]] = []
        self._coerced: dict[str, list[il.Wrap | il.Unwrap]] = {}

    @classmethod
    def implement(cls, transformation: Pass) -> None:
        add_type_rules(transformation)

        @transformation.program
        def main(root: Term, rewrite: Rewrite) -> lkq.Main:
            return lkq.Main(*cls(rewrite).awaiting(root))

    # The choices that differ from one grammar to the next.

    def call(self, function: Any, operands: Operands, continuation: Any) -> Serious:
        return lkq.Call(function, operands.types, operands.values, continuation)

    def continuation(self, parameter: Parameter, body: Any) -> lkq.Continuation:
        return lkq.Then(parameter, body)

    def function(self, parts: FunctionParts, to: Destination) -> Trivial:
        return Lambda(*parts)

    def let(self, name: str, value: lkq.Operation) -> Trivial:
        self.frames.append(lambda rest: lkq.Let(name, value, rest))
        return Var(name)

    def define(self, name: str, bound: Term) -> None:
        self.let(name, self.value(bound))

    def subterm(self, term: Term, to: Destination) -> Any:
        return self.cases[type(term)](self, term, to)

    # The rest is shared.

    def awaiting(self, term: Term) -> tuple[Parameter, Serious]:
        """The paper's `λk. S`."""
        exit = self.parameter(self.rewrite.fresh("k"), term)
        return exit, self.serious(term, Var(exit.name))

    def serious(self, term: Term, exit: Var) -> Serious:
        outer, self.frames = self.frames, []
        result = self.cases[type(term)](self, term, exit)
        result = lkq.Jump(exit, (result,)) if isinstance(result, Trivial) else result
        for frame in reversed(self.frames):
            result = frame(result)
        self.frames = outer
        return result

    def value(self, term: Term) -> Trivial:
        return self.subterm(term, None)

    def values(self, terms: tuple[Term, ...]) -> tuple[Trivial, ...]:
        return tuple([self.value(term) for term in terms])

    def name(self, to: Destination, otherwise: str = "v") -> str:
        return to if isinstance(to, str) else self.rewrite.fresh(otherwise)

    def parameter(self, name: str, term: Term) -> Parameter:
        """One that takes the value of a term."""
        return Parameter(name, self.rewrite(self.rewrite.type_of(term)))

    def resumed(self, term: Term, to: Destination, start: Callable[[Any], Serious]) -> Result:
        """`start`, given a continuation that takes the value of `term` to its destination."""
        if isinstance(to, Var) and self.has_tail_calls:
            return start(to)
        parameter = self.parameter(self.name(to), term)
        self.frames.append(lambda rest: start(self.continuation(parameter, rest)))
        return Var(parameter.name)

    def joined(self, term: Term, to: Destination, start: Callable[[Var], Serious]) -> Result:
        """Like `resumed`, with a name for the continuation, so that it is never copied."""
        if isinstance(to, Var):
            return start(to)
        label, parameter = self.rewrite.fresh("j"), self.parameter(self.name(to), term)
        body = start(Var(label))
        self.frames.append(lambda rest: lkq.Joins((lkq.Label(label, (parameter,), rest),), body))
        return Var(parameter.name)

    def parts(self, function: Term) -> FunctionParts:
        rewrite = self.rewrite
        binders, body = il.binders(function.body if isinstance(function, il.Clos) else function)
        variables, parameters = list[lkq.TypeParameter](), list[Parameter]()
        for binder in binders:
            if isinstance(binder, il.TypeAbs):
                variables.append(lkq.TypeParameter(binder.name, rewrite(binder.kind)))
            else:
                parameters.append(Parameter(binder.name, rewrite(binder.type)))
        return tuple(variables), tuple(parameters), *self.awaiting(body)

    @on(il.Clos, il.Lambda, il.TypeAbs)
    def abstraction(self, function: Term, to: Destination) -> Trivial:
        return self.function(self.parts(function), to)

    @on(il.App, il.Apply, il.Instantiate)
    def application(self, term: Term, to: Destination) -> Result:
        """`pending` is the paper's context of nested redexes, with the innermost call last."""
        pending: list[Operands] = []
        while self.compacts or not pending:
            if isinstance(term, (il.App, il.Apply, il.Instantiate)):
                head, operands = self._operands(term)
                pending.append(operands)
                term = head
            elif pending and isinstance(term, (il.Let, il.Unbox, il.Recursive)):
                self._bind(term)
                term = term.body
            elif pending and isinstance(term, il.Clos):
                term = self._contracted(term, pending.pop())
            else:
                break
        result: Any = self.subterm(term, None if pending else to)
        while pending:
            operands = pending.pop()
            result = self._called(result, operands, None if pending else to)
        return result

    def _operands(self, call: Term) -> tuple[Term, Operands]:
        head, arguments = il.spine(call)
        types = self.rewrite.all([each for each in arguments if isinstance(each, Type)])
        # IL evaluates the arguments from right to left, and the function after them.
        values = [self.value(each) for each in reversed(arguments) if isinstance(each, Term)]
        function = head.closure if isinstance(head, il.App) else head
        return function, Operands(call, types, tuple(reversed(values)))

    def _called(self, function: Any, operands: Operands, to: Destination) -> Result:
        if self.compacts and not isinstance(function, Var):  # a switch with one arm gave it
            function = self.let(self.name(None, "f"), function)
        return self.resumed(operands.call, to, lambda then: self.call(function, operands, then))

    def _contracted(self, function: il.Clos, operands: Operands) -> Term:
        binders, body = il.binders(function.body)
        types, values = iter(operands.types), iter(operands.values)
        for binder in binders:
            if isinstance(binder, il.TypeAbs):
                self.rewrite.replace(binder.name, next(types))
            else:
                self.let(binder.name, next(values))
        return body

    @on(il.Let, il.Unbox, il.Recursive)
    def binding(self, term: il.Let | il.Unbox | il.Recursive, to: Destination) -> Result:
        self._bind(term)
        return self.subterm(term.body, to)

    def _bind(self, term: il.Let | il.Unbox | il.Recursive) -> None:
        if isinstance(term, il.Let):
            self.define(term.name, term.bound)
        elif isinstance(term, il.Unbox):
            self.let(term.name, lkq.Unbox(self.value(term.boxed)))
        elif term.bindings:
            named = [self._uncoerced(binding) for binding in term.bindings]
            functions = tuple([lkq.Function(name, *self.parts(bound)) for name, bound in named])
            self.frames.append(lambda rest: lkq.Functions(functions, rest))

    def _uncoerced(self, binding: il.Function) -> tuple[str, Term]:
        """Only a function can be recursive, so a `wrap` around one moves to each of its uses."""
        bound, coercions = binding.bound, list[il.Wrap | il.Unwrap]()
        while isinstance(bound, (il.Wrap, il.Unwrap)):
            coercions.append(bound)
            bound = bound.term
        self._coerced[binding.name] = coercions[::-1]
        return binding.name, bound

    @on(il.Var)
    def variable(self, variable: il.Var, to: Destination) -> Trivial:
        value: Trivial = Var(variable.name)
        for coercion in self._coerced.get(variable.name, ()):
            value = self.let(self.name(None), self._coercion(coercion, value))
        return value

    @on(il.Constant)
    def constant(self, constant: il.Constant, to: Destination) -> Trivial:
        return lkq.Literal(constant.type, constant.value)

    @on(il.Literal)
    def literal(self, literal: il.Literal, to: Destination) -> Trivial:
        return lkq.UnboxedLiteral(literal.value)

    @on(il.Box, il.Wrap, il.Unwrap, il.Construct, il.Builtin, il.Primop)
    def operation(self, term: Any, to: Destination) -> Trivial:
        rewrite = self.rewrite
        match term:
            case il.Box(_, value):
                operation = lkq.Box(self.value(value))
            case il.Construct(type, tag, fields):
                operation = lkq.Construct(rewrite(type), tag, self.values(fields))
            case il.Builtin(name, types, arguments):
                operation = lkq.Builtin(name, rewrite.all(types), self.values(arguments))
            case il.Primop(name, arguments):
                operation = lkq.Primop(name, (), self.values(arguments))
            case _:
                operation = self._coercion(term, self.value(term.term))
        return self.let(self.name(to), operation)

    def _coercion(self, coercion: il.Wrap | il.Unwrap, value: Trivial) -> lkq.Operation:
        if isinstance(coercion, il.Unwrap):
            return lkq.Unwrap(value)
        return lkq.Wrap(self.rewrite(il.IFix(coercion.pattern, coercion.argument)), value)

    @on(il.Match, il.Case)
    def choice(self, choice: il.Match | il.Case, to: Destination) -> Result:
        scrutinee = self.value(choice.scrutinee)
        if len(choice.arms) == 1:  # the continuation is used once, so it needs no name
            (only,) = choice.arms
            self.frames.append(lambda rest: lkq.Switch(scrutinee, (lkq.Arm(only.names, rest),)))
            return self.subterm(only.body, to)

        def switch(exit: Var) -> Serious:
            arms = [lkq.Arm(arm.names, self.serious(arm.body, exit)) for arm in choice.arms]
            return lkq.Switch(scrutinee, tuple(arms))

        return self.joined(choice, to, switch)

    @on(il.Error)
    def error(self, error: il.Error, to: Destination) -> Result:
        has_code = error.code != il.Literal(0)
        failure = lkq.FailWith(self.value(error.code)) if has_code else lkq.Fail()
        return self.joined(error, to, lambda exit: failure)
