"""Recursive functions that end, since each call counts one of its arguments down."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from ...core import Kind, Term, Type, substitute
from ..syntax import Apply, Builtin, Lambda, Unwrap, Var, Wrap, abstract, apply
from ..types import STAR, Arrow, IFix, TypeApply, TypeLambda, TypeVar
from .builtins import number
from .idioms import IdiomGenerator
from .scope import Declared, Known, Required, Scope
from .terms import declaration
from .types import INTEGER, UNARY, Parameters, function_type

_SELF_APPLICABLE = TypeLambda(
    "self",
    UNARY,
    TypeLambda("a", STAR, Arrow(TypeApply(TypeVar("self"), TypeVar("a")), TypeVar("a"))),
)


class Member(NamedTuple):
    """A binding of a recursive group."""

    name: str
    type: Type
    bound: Term


class _Loop(NamedTuple):
    name: str
    parameters: Parameters
    counter: str
    result: Type

    def call(self, count: Required, static: Sequence[str] = ()) -> Known:
        """The function, to be given `count` for its counter and its own `static` parameters."""
        fixed: dict[str, Required] = {self.counter: count}
        for name, annotation in self.parameters:
            if name in static:
                fixed[name] = TypeVar(name) if isinstance(annotation, Kind) else Var(name)
        prefix = [fixed.get(name) for name, _ in self.parameters]
        while prefix[-1] is None:
            prefix.pop()
        return Known(Var(self.name), function_type(self.parameters, self.result), prefix)


def known_parameters(parameters: Parameters) -> list[Known]:
    return [Known(Var(name), type) for name, type in parameters if isinstance(type, Type)]


class RecursionGenerator(IdiomGenerator):
    largest_group = 1

    def letrec(self, members: Sequence[Member]) -> Callable[[Term], Term]:
        """One function, tied by self-application through `ifix`."""
        ((name, type, bound),) = members
        itself, maker = self.fresh("self"), self.fresh("make")
        wrapped = IFix(_SELF_APPLICABLE, type)
        again = Apply(Unwrap(Var(itself)), Var(itself))
        make = Lambda(itself, wrapped, substitute(bound, {name: again}))
        tied = Apply(Var(maker), Wrap(_SELF_APPLICABLE, type, Var(maker)))
        return self.let(name, type, self.let(maker, Arrow(wrapped, type), make)(tied))

    @declaration(3, "recursion")
    def recursive_functions(self, scope: Scope, size: int) -> Declared:
        members, calls = self.loops(scope, size)
        return self.twice(Declared(self.letrec(members), calls), 0.2)

    def loops(self, scope: Scope, size: int) -> tuple[list[Member], list[Known]]:
        """Functions that call each other, and the ways to call them from outside."""
        count = min(self.choices.pick((1, 1, 1, 2, 2, 3)), self.largest_group)
        loops = [self._loop(scope) for _ in range(count)]
        members = [self._member(loop, loops, scope, size // count) for loop in loops]
        calls = [loop.call(self._count_from_outside) for loop in loops]
        for call in calls[1:]:
            call.uses = self.choices.below(2)
        return members, calls

    def one_less(self, counter: Term) -> Term:
        return apply(Builtin("subtractInteger"), counter, number(1))

    def is_done(self, counter: Term) -> Term:
        return apply(Builtin("lessThanEqualsInteger"), counter, number(0))

    def _count_from_outside(self, type: Type, scope: Scope) -> Term:
        if self.choices.chance(0.2):
            return self.modulo(self.term(type, scope, 1), 4)
        return number(self.choices.pick((1, 2, 2, 3, 3, 0)))

    def _loop(self, scope: Scope) -> _Loop:
        leading: list[tuple[str, Type | Kind]] = []
        if self.allowed("polymorphism") and self.choices.chance(0.2):
            name, kind, opaque = self.quantifier()
            leading, scope = [(name, kind), (self.fresh("x"), opaque)], scope.assuming([opaque] * 2)
        others = [self.type(scope, 1) for _ in range(self.choices.pick((0, 1, 1, 2)))]
        others += [INTEGER] * (min(self.choices.width(), 20) if self.choices.chance(0.02) else 0)
        counter = self.fresh("n")
        rest = [(counter, INTEGER), *[(self.variable(type)[0], type) for type in others]]
        result = self.type(scope, 1) if self.choices.chance(0.4) else INTEGER
        return _Loop(self.fresh("go"), [*leading, *self.choices.shuffled(rest)], counter, result)

    def _member(self, loop: _Loop, loops: list[_Loop], scope: Scope, size: int) -> Member:
        choices, counter = self.choices, Var(loop.counter)
        names = [name for name, _ in loop.parameters if name != loop.counter]
        static = [name for name in names if choices.chance(0.5)]
        if isinstance(loop.parameters[0][1], Kind):  # at another type, no argument can stay
            static = [names[0], *static] if choices.chance(0.7) else []
        smaller = self.one_less(counter)
        following = loops[(loops.index(loop) + 1) % len(loops)]
        callees = [following if choices.chance(0.85) else loop, choices.pick(loops)]
        calls = [each.call(smaller, static * (each is loop)) for each in callees]
        parameters = known_parameters(loop.parameters)
        inner = scope.plus(parameters)
        calls = calls[: 1 + choices.chance(0.2)]
        step = self.under(calls, loop.result, inner, max(size * 2 // 3, 1))
        base = self.under(parameters, loop.result, scope, size // 3)
        body = self.conditional(self.is_done(counter), base, step, loop.result)
        type = function_type(loop.parameters, loop.result)
        return Member(loop.name, type, abstract(loop.parameters, body))
