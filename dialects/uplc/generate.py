"""Closed UPLC programs. Most of each makes sense; the rest is what no typed program erases to."""

from collections.abc import Callable
from enum import Enum, auto
from typing import TypeAlias

from ..constants import BOOL, BUILTINS, INTEGER, STRING, ConsList, list_of
from ..core import Program, Term, find_dialect
from ..core.generate.choices import Choices, strategy
from ..core.generate.constants import constant, constant_type
from ..core.generate.names import with_shadowing
from .syntax import (
    Apply,
    Builtin,
    Case,
    Constant,
    Constr,
    Delay,
    Error,
    Force,
    Lambda,
    Script,
    Var,
    abstract,
    apply,
)


class Use(Enum):
    """What a term is meant for. A number stands for a function of so many integers."""

    INTEGER = auto()
    BOOL = auto()
    LIST = auto()
    THUNK = auto()
    DELAYED_FUNCTION = auto()


_Wanted: TypeAlias = Use | int
_Scope: TypeAlias = tuple[tuple[str, _Wanted], ...]

_ANY: tuple[_Wanted, ...] = (Use.INTEGER, Use.INTEGER, 1, 1, 2, 3, 5, *Use)
_CONSTANTS = {Use.INTEGER: INTEGER, Use.BOOL: BOOL, Use.LIST: list_of(INTEGER)}
_ARITHMETIC = ("addInteger", "subtractInteger", "multiplyInteger", "divideInteger")
_TESTS = ("equalsInteger", "lessThanInteger", "lessThanEqualsInteger")


def _builtin(name: str, *arguments: Term) -> Term:
    function: Term = Builtin(name)
    for _ in range(BUILTINS[name].type_arity):
        function = Force(function)
    return apply(function, arguments)


def _over(function: str, *arguments: Term) -> Term:
    return apply(Var(function), arguments)


class _Generator:
    def __init__(self, choices: Choices) -> None:
        self.choices = choices
        self._count = 0

    def fresh(self, name: str = "x") -> str:
        self._count += 1
        return f"{name}{self._count}"

    def term(self, wanted: _Wanted, scope: _Scope, size: int) -> Term:
        choices = self.choices
        if choices.chance(0.008):
            return self._misfit(scope, size)
        known = [name for name, use in scope if use == wanted]
        if size <= 1:
            if choices.chance(0.2):
                return self._traced(wanted, scope, size)
            if known and choices.chance(0.7):
                return Var(choices.pick(known[::-1][:3]))
            return self._introduction(wanted, scope, size)
        ways: list[tuple[int, Callable[[_Wanted, _Scope, int], Term]]] = [
            *[(5, self._introduction), (5, self._lets), (2, self._traced), (1, self._forced)],
            *[(3, self._conditional), (2, self._case), (1, self._joined)],
        ]
        if wanted is Use.INTEGER:
            ways += [(8, self._call), (3, self._loop), (2, self._repeated), (1, self._converted)]
        return choices.weighted(ways)(wanted, scope, size - 1)

    def terms(self, uses: list[_Wanted], scope: _Scope, size: int) -> list[Term]:
        sizes = self.choices.split(size, len(uses))
        return [self.term(use, scope, share) for use, share in zip(uses, sizes, strict=True)]

    def integers(self, count: int, scope: _Scope, size: int) -> list[Term]:
        return self.terms([Use.INTEGER] * count, scope, size)

    def function(self, count: int, result: _Wanted, scope: _Scope, size: int) -> Term:
        names = [self.fresh() for _ in range(count)]
        inner = (*scope, *[(name, Use.INTEGER) for name in names])
        return abstract(names, self.term(result, inner, size))

    def _misfit(self, scope: _Scope, size: int) -> Term:
        type = constant_type(self.choices)
        odd: list[Term] = [
            Constant(type, constant(self.choices, type)),
            Error(),
            Constr(1, (Delay(Error()),)),
        ]
        odd.append(Apply(Lambda(self.fresh(), Error()), self._traced(Use.INTEGER, scope, 0)))
        odd.append(self.term(self.choices.pick(_ANY), scope, size - 1))
        return self.choices.pick(odd)

    def _introduction(self, wanted: _Wanted, scope: _Scope, size: int) -> Term:
        choices = self.choices
        if isinstance(wanted, int):
            if wanted == 1 and choices.chance(0.2):
                return _builtin(choices.pick(_ARITHMETIC), self.term(Use.INTEGER, scope, size - 1))
            if wanted == 1 and choices.chance(0.2):
                x = self.fresh()
                return Lambda(x, Apply(self.term(1, scope, size - 1), Var(x)))
            taken = choices.between(1, wanted) if choices.chance(0.3) else wanted
            return self.function(taken, wanted - taken or Use.INTEGER, scope, size - 1)
        if wanted not in _CONSTANTS:
            return Delay(self.term(Use.INTEGER if wanted is Use.THUNK else 1, scope, size - 1))
        if size <= 1:
            return Constant(_CONSTANTS[wanted], constant(choices, _CONSTANTS[wanted]))
        if wanted is Use.LIST:
            return _builtin("mkCons", *self.terms([Use.INTEGER, Use.LIST], scope, size - 1))
        name = choices.pick(_ARITHMETIC if wanted is Use.INTEGER else _TESTS)
        first, second = self.integers(2, scope, size - 1)
        if choices.chance(0.3):  # a constant last, which the other may well equal
            second = Constant(INTEGER, choices.below(2))
        return _builtin(name, first, second)

    def _lets(self, wanted: _Wanted, scope: _Scope, size: int) -> Term:
        """Nested, or as one function with all its arguments."""
        uses = [self.choices.pick(_ANY) for _ in range(self.choices.pick((1, 1, 1, 2, 6)))]
        names, values = [self.fresh() for _ in uses], self.terms(uses, scope, size // 2)
        body = self.term(wanted, (*scope, *zip(names, uses, strict=True)), size // 2 + 1)
        if len(uses) > 1 and self.choices.chance(0.5):  # one more, which needs the first
            names.insert(1, self.fresh())
            values.insert(1, _builtin("trace", Constant(STRING, names[1]), Var(names[0])))
        elif self.choices.chance(0.3):
            return apply(abstract(names, body), values)
        for name, value in reversed(list(zip(names, values, strict=True))):
            body = Apply(Lambda(name, body), value)
        return body

    def _traced(self, wanted: _Wanted, scope: _Scope, size: int) -> Term:
        return _builtin("trace", Constant(STRING, self.fresh("t")), self.term(wanted, scope, size))

    def _forced(self, wanted: _Wanted, scope: _Scope, size: int) -> Term:
        delayed = {Use.INTEGER: Use.THUNK, 1: Use.DELAYED_FUNCTION}.get(wanted)
        if delayed is None:
            return Force(Delay(self.term(wanted, scope, size)))
        return Force(self.term(delayed, scope, size))

    def _conditional(self, wanted: _Wanted, scope: _Scope, size: int) -> Term:
        test, no, yes = self.terms([Use.BOOL, wanted, wanted], scope, size + 2)
        lazily = _builtin("ifThenElse", test, Delay(yes), Delay(no))
        delayed = Case(test, (Delay(no), Delay(yes)))
        return self.choices.pick([Case(test, (no, yes)), Force(lazily), Force(delayed)])

    def _case(self, wanted: _Wanted, scope: _Scope, size: int) -> Term:
        counts = [self.choices.below(4) for _ in range(self.choices.between(1, 3))]
        tag = self.choices.below(len(counts))
        fields = self.integers(counts[tag], scope, size // 2)
        branches = [self.function(n, wanted, scope, size // (2 * len(counts))) for n in counts]
        return Case(Constr(tag, tuple(fields)), tuple(branches))

    def _call(self, wanted: _Wanted, scope: _Scope, size: int) -> Term:
        known = [(name, use) for name, use in scope if use in (Use.THUNK, 1, 2, 3, 5)]
        if not known or self.choices.chance(0.2):
            arity = self.choices.pick((1, 2, 5))
            function = self.term(arity, scope, size // 2)
            return apply(function, self.integers(arity, scope, size // 2))
        name, use = self.choices.pick(known)
        if isinstance(use, Use):
            return Force(Var(name))
        return _over(name, *self.integers(use, scope, size))

    def _repeated(self, wanted: _Wanted, scope: _Scope, size: int) -> Term:
        operands = [Constant(INTEGER, self.choices.below(2)) for _ in range(2)]
        twice = _builtin(self.choices.pick(("divideInteger", *_ARITHMETIC)), *operands)
        first, second = self.integers(2, scope, size)
        return _builtin("addInteger", *[_builtin("addInteger", x, twice) for x in (first, second)])

    def _converted(self, wanted: _Wanted, scope: _Scope, size: int) -> Term:
        n, d = self.fresh(), self.fresh()
        reader = self.choices.pick(["unIData"] * 5 + ["unBData"])
        body = Apply(Lambda(d, _builtin(reader, Var(d))), _builtin("iData", Var(n)))
        return Apply(Lambda(n, body), self.term(wanted, scope, size))

    def _joined(self, wanted: _Wanted, scope: _Scope, size: int) -> Term:
        """A function that ignores its argument."""
        join, (result, argument) = self.fresh(), self.terms([wanted, Use.INTEGER], scope, size)
        return Apply(Lambda(join, _over(join, argument)), Lambda(self.fresh(), result))

    def _loop(self, wanted: _Wanted, scope: _Scope, size: int) -> Term:
        """A fold over a list, with other parameters that may or may not change."""
        choices = self.choices
        s, go, x, xs, rest, result = map(self.fresh, ("s", "go", "x", "xs", "rest", "result"))
        others = [self.fresh() for _ in range(choices.pick((0, 0, 1, 2)))]
        outer: _Scope = (*scope, *[(name, Use.INTEGER) for name in others])
        inner: _Scope = (*outer, (xs, Use.LIST), (x, Use.INTEGER))
        passed = [Var(n) if choices.chance(0.5) else self.term(wanted, inner, 2) for n in others]
        is_wrapped = choices.chance(0.4)
        call = apply(Var(go) if is_wrapped else _over(s, Var(s)), [*passed, Var(rest)])
        step = _builtin("addInteger", Var(result), self.term(wanted, inner, size // 2))
        turn = abstract([x, rest], Apply(Lambda(result, step), call))
        body = abstract([*others, xs], Case(Var(xs), (turn, self.term(wanted, outer, 2))))
        if is_wrapped:
            body = Apply(Lambda(go, body), Lambda(x, _over(s, Var(s), Var(x))))
        items = ConsList.of([constant(choices, INTEGER) for _ in range(choices.below(4))])
        arguments = [*self.integers(len(others), scope, size // 2)]
        knot = Apply(Lambda(s, _over(s, Var(s))), Lambda(s, body))
        return apply(knot, [*arguments, Constant(list_of(INTEGER), items)])


def generate(choices: Choices, size: int = 30) -> Program:
    """A closed program of about this many terms, meant to give an integer."""
    script = Script(1, _Generator(choices).term(Use.INTEGER, (), size))
    return Program(find_dialect("uplc"), with_shadowing(script, choices)).check()


programs = strategy(generate)
