"""The shapes that programs of IL have, and that its passes look for."""

from collections.abc import Callable
from typing import Any

from ...core import Term, Type
from ...fomega import Apply, IFix, Lambda, TypeVar, Unwrap, Var, Wrap
from ...fomega_plus import Arm, Construct, Function, Recursive
from ..kinds import Passing, normalise
from ..syntax import App, Box, Builtin, Case, Clos, LazyBuiltin, Let, Literal, Primop
from ..types import (
    BOXED_INT,
    LIFTED,
    UNBOXED_INT,
    UNLIFTED,
    Base,
    ClosureType,
    Eval,
    Levity,
    PrimArrow,
)
from .terms import TermGenerator, Way, is_spine, mixed, named
from .types import Scope, fixpoint, list_type
from .wide import wide

_ARITHMETIC = ("subtractInteger", "addInteger", "multiplyInteger")


class Generator(TermGenerator):
    def larger_ways(self) -> list[tuple[int, Way]]:
        return [
            (6, self.compute),
            (4, self.let),
            (2, self.choose),
            (3, self.recursive),
            (2 * self.effects, self.effect),
            (3, self.redex),
            (2, self.curried_call),
            (2, self.made_and_used),
        ]

    def compute(self, type: Type, scope: Scope, size: int) -> Term | None:
        """Arithmetic, or an observation of a variable."""
        if type is UNBOXED_INT and scope.variables and self.choices.chance(0.6):
            name, seen = self.choices.pick(scope.variables[::-1][:4])
            return self.observe(Var(name), seen, scope, size)
        if type is not UNBOXED_INT and not (isinstance(type, Base) and type.name == "integer"):
            return None
        name = self.choices.pick(_ARITHMETIC)
        if isinstance(type, Base) and type.levity not in (LIFTED, UNLIFTED):
            return Box(type.levity, self.term(UNBOXED_INT, scope, size))
        arguments = (self.term(type, scope, size // 2), self.term(type, scope, size // 2))
        if type is UNBOXED_INT:
            return Primop(name, arguments)
        return (Builtin if type is BOXED_INT else LazyBuiltin)(name, (), arguments)

    def binding(self, scope: Scope, size: int) -> tuple[str, Type, Term]:
        choices = self.choices
        if scope.variables and choices.chance(0.3):  # a copy, or a partial application
            type = choices.pick(scope.variables)[1]
            if isinstance(type, ClosureType) and isinstance(type.body, PrimArrow):
                rest = type.body.codomain
                type = rest if isinstance(rest, ClosureType) else type
            if self.typing.passing(type) is Passing.UNKNOWN:
                return self.fresh("x"), type, self.answer(type, scope, size)
            bound = self.use_variable(type, scope, size + 1)
            if bound is not None and self.saturated and is_spine(type):
                bound = self.expanded(Var(choices.pick(named(type, scope))), type)
            return self.fresh("x"), type, bound or self.term(type, scope, size)
        type = self.function(scope, 1) if choices.chance(0.3) else self.data(scope)
        return self.fresh("x"), type, self.operand(normalise(type), scope, size)

    def let(self, type: Type, scope: Scope, size: int) -> Term:
        name, declared, bound = self.binding(scope, size // 2)
        body = self.term(type, scope.plus(name, normalise(declared)), size // 2)
        return Let(name, self.disguised(declared), bound, body)

    def redex(self, type: Type, scope: Scope, size: int) -> Term | None:
        """A function of two arguments that is called at once."""
        if not isinstance(self.typing.value_kind(type).convention, Eval):
            return None
        if self.typing.passing(type) is Passing.UNKNOWN:
            return None
        first, second = [normalise(self.data(scope, 0)) for _ in range(2)]
        function = self.term(PrimArrow(first, PrimArrow(second, type)), scope, size // 2)
        if self.saturated or self.choices.chance(0.5):
            function = App(Clos(self.levity(scope), function))
        partial = Apply(function, self.argument(first, scope, size // 3))
        return Apply(partial, self.argument(second, scope, size // 3))

    def made_and_used(self, type: Type, scope: Scope, size: int) -> Term | None:
        """A redex of any type, such as a polymorphic closure that is called at once."""
        if type is not UNBOXED_INT:
            return None
        closure = ClosureType(self.levity(scope), self.polymorphic(scope, 0))
        its = normalise(closure if self.choices.chance(0.4) else self.data(scope))
        if isinstance(its, TypeVar):
            return None
        return self.observe(
            self.introduce(its, scope, size // 2, self.operand), its, scope, size // 3
        )

    def curried_call(self, type: Type, scope: Scope, size: int) -> Term | None:
        """A named closure that returns a closure, perhaps a wrapper of it, and a call."""
        is_data = isinstance(self.typing.value_kind(type).convention, Eval)
        if not is_data or self.typing.passing(type) is Passing.UNKNOWN:
            return None
        first, second = [self.choices.pick((BOXED_INT, UNBOXED_INT)) for _ in range(2)]
        x, y, name, wrapper = [self.fresh(stem) for stem in "xxff"]
        rest = ClosureType(UNLIFTED, PrimArrow(second, type))
        whole = ClosureType(UNLIFTED, PrimArrow(first, rest))
        body = self.term(type, scope.plus(x, first).plus(y, second), size // 2)
        function = Clos(UNLIFTED, Lambda(x, first, Clos(UNLIFTED, Lambda(y, second, body))))
        passed = self.operand(first, scope.plus(x, first), 1)
        forwarding = Clos(UNLIFTED, Lambda(x, first, Apply(App(Var(name)), passed)))
        call: Term = Var(self.choices.pick((name, wrapper)))
        for domain in (first, second):
            call = Apply(App(call), self.argument(domain, scope, size // 4))
        return Let(name, whole, function, Let(wrapper, whole, forwarding, call))

    def choose(self, type: Type, scope: Scope, size: int) -> Term:
        scrutinee = self.term(UNBOXED_INT, scope, size // 3)
        parity: Term = Primop("modInteger", (scrutinee, Literal(2)))
        if self.choices.chance(0.4):
            parity = Box(self.levity(scope), parity)
        return Case(type, parity, tuple([Arm((), self.term(type, scope, size // 3)) for _ in "01"]))

    def recursive(self, type: Type, scope: Scope, size: int) -> Term:
        """Functions that count down, or an endless list; then a term that may use the result."""
        choices, name = self.choices, self.fresh("x")
        if not self.strict and choices.chance(0.25):
            endless = list_type(LIFTED, element := Base("integer", LIFTED))
            fields = (self.term(element, scope, size // 3), Var(name))
            cell = Construct(self.typing.unfolded(endless), 1, fields)
            bound: Term = Wrap(endless.pattern, endless.argument, cell)
            is_loud = self.effects and choices.chance(0.5)
            binding = Function(name, endless, self.logged(bound) if is_loud else bound)
            return Recursive((binding,), self._using(name, endless, type, scope, size // 2))

        state = choices.pick([BOXED_INT, BOXED_INT, UNBOXED_INT, self.result(Scope(), 0)])
        levity = None if choices.chance(0.4) else self.levity(Scope(levities=(LIFTED,)))
        names = [self.fresh("f") for _ in range(choices.pick((1, 1, 2, 3)))]

        is_wrapped = levity is not None and choices.chance(0.25)

        def call(function: str, counter: Term, argument: Term) -> Term:
            if levity is None:
                return Apply(Apply(Var(function), counter), argument)
            closure = Unwrap(Var(function)) if is_wrapped else Var(function)
            return Apply(App(Apply(App(closure), counter)), argument)

        def packed(node: Any, pack: Callable[[Levity, Any], Any]) -> Any:
            return node if levity is None else pack(levity, node)

        own = packed(
            PrimArrow(BOXED_INT, packed(PrimArrow(state, state), ClosureType)), ClosureType
        )
        own = fixpoint(levity, own) if levity and is_wrapped else own
        functions: list[Function] = []
        for function, following in zip(names, [*names[1:], names[0]], strict=True):
            n, x, y = self.fresh("n"), self.fresh("x"), self.fresh("y")
            inner, share = scope.plus(n, BOXED_INT).plus(x, state), size // (3 * len(names))
            less = Builtin("subtractInteger", (), (Var(n), _boxed(1)))
            changed = self.term(state, inner, share)
            if state is BOXED_INT:  # each function leaves its own mark on the state
                marked = Builtin("multiplyInteger", (), (Var(x), _boxed(len(functions) + 2)))
                changed = Builtin("subtractInteger", (), (marked, changed))
            step = call(following, less, changed)
            if choices.chance(0.5):
                step = Let(y, state, step, self.term(state, inner.plus(y, state), share))
            done = Builtin("lessThanInteger", (), (Var(n), _boxed(1)))
            body = Case(state, done, (Arm((), step), Arm((), self.term(state, inner, 2))))
            code = packed(Lambda(n, BOXED_INT, packed(Lambda(x, state, body), Clos)), Clos)
            code = Wrap(own.pattern, own.argument, code) if isinstance(own, IFix) else code
            if levity and choices.chance(0.1):
                outer = fixpoint(levity, own)
                code = Unwrap(Wrap(outer.pattern, outer.argument, code))
            functions.append(Function(function, own, code))
        start = call(names[0], _boxed(choices.below(5)), self.term(state, scope, 2))
        if type is state:
            return Recursive(tuple(functions), start)
        rest = self._using(name, state, type, scope, size // 3)
        return Recursive(tuple(functions), Let(name, state, start, rest))

    def _using(self, name: str, its: Type, type: Type, scope: Scope, size: int) -> Term:
        """A term in the scope of a new variable, whose value shows if the type lets it."""
        scope = scope.plus(name, its)
        if type is UNBOXED_INT:
            return self.observe(Var(name), its, scope, size)
        return self.term(type, scope, size)

    def program(self, scope: Scope, size: int) -> Term:
        """Some bindings, and an `Int#` that depends on them all."""
        lets: list[tuple[str, Type, Term]] = []
        for share in self.choices.split(size, 1 + size // 12):
            lets.append(self.binding(scope, share))
            scope = scope.plus(lets[-1][0], normalise(lets[-1][1]))
        observed = [each for each in scope.variables for _ in range(self.choices.pick((1, 1, 2)))]
        parts = [self.observe(Var(name), type, scope, size // 6) for name, type in observed]
        if self.choices.chance(0.15 if self.choices.aims else 0.05):
            parts.append(wide(self, scope))
        last = self.recursive if self.choices.chance(0.25) else self.term
        body = mixed([last(UNBOXED_INT, scope, size // 3), *parts])
        for name, type, bound in reversed(lets):
            body = Let(name, type, bound, body)
        return body


def _boxed(number: int) -> Term:
    return Box(UNLIFTED, Literal(number))
