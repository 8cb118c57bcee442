"""Terms by what they are meant for, in the forms that a target has, with a few misfits."""

from collections.abc import Callable
from enum import Enum, auto
from typing import TypeAlias

from ...constants import BOOL, INTEGER, STRING, ConsList, list_of
from ...core import Term
from ...core.generate.choices import Choices
from ...core.generate.constants import constant, constant_type
from ..syntax import (
    Apply,
    Case,
    Constant,
    Constr,
    Delay,
    Error,
    Force,
    Lambda,
    Var,
    abstract,
    apply,
    call_builtin,
)
from ..target import Target


class Use(Enum):
    """What a term is meant for. A number stands for a function of so many integers."""

    INTEGER = auto()
    BOOL = auto()
    LIST = auto()
    THUNK = auto()
    DELAYED_FUNCTION = auto()


Wanted: TypeAlias = Use | int
Scope: TypeAlias = tuple[tuple[str, Wanted], ...]
Way: TypeAlias = Callable[[Wanted, Scope, int], Term]

_ANY: tuple[Wanted, ...] = (Use.INTEGER, Use.INTEGER, 1, 1, 2, 3, 5, *Use)
_CONSTANTS = {Use.INTEGER: INTEGER, Use.BOOL: BOOL, Use.LIST: list_of(INTEGER)}
_ARITHMETIC = ("addInteger", "subtractInteger", "multiplyInteger", "divideInteger")
_TESTS = ("equalsInteger", "lessThanInteger", "lessThanEqualsInteger")


def _over(function: str, *arguments: Term) -> Term:
    return apply(Var(function), arguments)


class Generator:
    def __init__(self, choices: Choices, target: Target) -> None:
        self.choices, self.target = choices, target
        self._count = 0

    def fresh(self, name: str = "x") -> str:
        self._count += 1
        return f"{name}{self._count}"

    def term(self, wanted: Wanted, scope: Scope, size: int) -> Term:
        choices = self.choices
        if choices.chance(0.008):
            return self.misfit(scope, size)
        known = [name for name, use in scope if use == wanted]
        if size <= 1:
            if choices.chance(0.2):
                return self._traced(wanted, scope, size)
            if known and choices.chance(0.7):
                return Var(choices.pick(known[::-1][:3]))
            return self._introduction(wanted, scope, size)
        return choices.weighted(self.ways(wanted))(wanted, scope, size - 1)

    def ways(self, wanted: Wanted) -> list[tuple[int, Way]]:
        """To make a term that is not a leaf, each with its weight."""
        ways: list[tuple[int, Way]] = [
            *[(5, self._introduction), (5, self._lets), (2, self._traced), (1, self._forced)],
            *[(3, self._conditional), (2, self._case), (1, self._joined)],
        ]
        if wanted is Use.INTEGER:
            ways += [(8, self._call), (3, self._loop), (2, self._repeated), (1, self._converted)]
        return ways

    def terms(self, uses: list[Wanted], scope: Scope, size: int) -> list[Term]:
        sizes = self.choices.split(size, len(uses))
        return [self.term(use, scope, share) for use, share in zip(uses, sizes, strict=True)]

    def integers(self, count: int, scope: Scope, size: int) -> list[Term]:
        return self.terms([Use.INTEGER] * count, scope, size)

    def function(self, count: int, result: Wanted, scope: Scope, size: int) -> Term:
        names = [self.fresh() for _ in range(count)]
        inner = (*scope, *[(name, Use.INTEGER) for name in names])
        return abstract(names, self.term(result, inner, size))

    def misfit(self, scope: Scope, size: int) -> Term:
        type = constant_type(self.choices)
        odd: list[Term] = [Constant(type, constant(self.choices, type)), Error(), Delay(Error())]
        if self.target.has_sums:
            branches = [Constant(INTEGER, n) for n in range(self.choices.below(4))]
            odd += [Constr(1, (Delay(Error()),)), Case(odd[0], tuple(branches))]
        odd.append(Apply(Lambda(self.fresh(), Error()), self._traced(Use.INTEGER, scope, 0)))
        odd.append(self.term(self.choices.pick(_ANY), scope, size - 1))
        return self.choices.pick(odd)

    def _introduction(self, wanted: Wanted, scope: Scope, size: int) -> Term:
        choices = self.choices
        if isinstance(wanted, int):
            if wanted == 1 and choices.chance(0.2):
                return call_builtin(
                    choices.pick(_ARITHMETIC), self.term(Use.INTEGER, scope, size - 1)
                )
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
            return call_builtin("mkCons", *self.terms([Use.INTEGER, Use.LIST], scope, size - 1))
        name = choices.pick(_ARITHMETIC if wanted is Use.INTEGER else _TESTS)
        first, second = self.integers(2, scope, size - 1)
        if choices.chance(0.3):  # a constant last, which the other may well equal
            second = Constant(INTEGER, choices.below(2))
        return call_builtin(name, first, second)

    def _lets(self, wanted: Wanted, scope: Scope, size: int) -> Term:
        """Nested, or as one function with all its arguments."""
        uses = [self.choices.pick(_ANY) for _ in range(self.choices.pick((1, 1, 1, 2, 6)))]
        names, values = [self.fresh() for _ in uses], self.terms(uses, scope, size // 2)
        body = self.term(wanted, (*scope, *zip(names, uses, strict=True)), size // 2 + 1)
        if len(uses) > 1 and self.choices.chance(0.5):  # one more, which needs the first
            names.insert(1, self.fresh())
            values.insert(1, call_builtin("trace", Constant(STRING, names[1]), Var(names[0])))
        elif self.choices.chance(0.3):
            return apply(abstract(names, body), values)
        for name, value in reversed(list(zip(names, values, strict=True))):
            body = Apply(Lambda(name, body), value)
        return body

    def _traced(self, wanted: Wanted, scope: Scope, size: int) -> Term:
        return call_builtin(
            "trace", Constant(STRING, self.fresh("t")), self.term(wanted, scope, size)
        )

    def _forced(self, wanted: Wanted, scope: Scope, size: int) -> Term:
        delayed = {Use.INTEGER: Use.THUNK, 1: Use.DELAYED_FUNCTION}.get(wanted)
        if delayed is None:
            return Force(Delay(self.term(wanted, scope, size)))
        return Force(self.term(delayed, scope, size))

    def _conditional(self, wanted: Wanted, scope: Scope, size: int) -> Term:
        test, no, yes = self.terms([Use.BOOL, wanted, wanted], scope, size + 2)
        if self.choices.chance(0.05):  # `case` would take it, and `ifThenElse` must not
            test = Constant(INTEGER, self.choices.below(2))
        lazily = call_builtin("ifThenElse", test, Delay(yes), Delay(no))
        if not self.target.cases_constants:
            eagerly = call_builtin("ifThenElse", test, yes, no)
            return eagerly if self.choices.chance(0.2) else Force(lazily)
        delayed = Case(test, (Delay(no), Delay(yes)))
        return self.choices.pick([Case(test, (no, yes)), Force(lazily), Force(delayed)])

    def _case(self, wanted: Wanted, scope: Scope, size: int) -> Term:
        counts = [self.choices.below(4) for _ in range(self.choices.between(1, 3))]
        tag = self.choices.below(len(counts))
        fields = self.integers(counts[tag], scope, size // 2)
        branches = [self.function(n, wanted, scope, size // (2 * len(counts))) for n in counts]
        if self.target.has_sums:
            return Case(Constr(tag, tuple(fields)), tuple(branches))
        arms = [self.fresh("arm") for _ in counts]
        return apply(abstract(arms, _over(arms[tag], *fields)), branches)

    def _call(self, wanted: Wanted, scope: Scope, size: int) -> Term:
        known = [(name, use) for name, use in scope if use in (Use.THUNK, 1, 2, 3, 5)]
        if not known or self.choices.chance(0.2):
            arity = self.choices.pick((1, 2, 5))
            function = self.term(arity, scope, size // 2)
            return apply(function, self.integers(arity, scope, size // 2))
        name, use = self.choices.pick(known)
        if isinstance(use, Use):
            return Force(Var(name))
        return _over(name, *self.integers(use, scope, size))

    def _repeated(self, wanted: Wanted, scope: Scope, size: int) -> Term:
        operands = [Constant(INTEGER, self.choices.below(2)) for _ in range(2)]
        twice = call_builtin(self.choices.pick(("divideInteger", *_ARITHMETIC)), *operands)
        first, second = self.integers(2, scope, size)
        return call_builtin(
            "addInteger", *[call_builtin("addInteger", x, twice) for x in (first, second)]
        )

    def _converted(self, wanted: Wanted, scope: Scope, size: int) -> Term:
        n, d = self.fresh(), self.fresh()
        reader = self.choices.pick(["unIData"] * 5 + ["unBData"])
        body = Apply(Lambda(d, call_builtin(reader, Var(d))), call_builtin("iData", Var(n)))
        return Apply(Lambda(n, body), self.term(wanted, scope, size))

    def _joined(self, wanted: Wanted, scope: Scope, size: int) -> Term:
        """A function that ignores its argument."""
        join, (result, argument) = self.fresh(), self.terms([wanted, Use.INTEGER], scope, size)
        return Apply(Lambda(join, _over(join, argument)), Lambda(self.fresh(), result))

    def _on_list(self, items: Term, turn: Term, end: Term) -> Term:
        if self.target.cases_constants and not self.choices.chance(0.2):
            return Case(items, (turn, end))
        more = apply(turn, [call_builtin(part, items) for part in ("headList", "tailList")])
        return Force(call_builtin("chooseList", items, Delay(end), Delay(more)))

    def _loop(self, wanted: Wanted, scope: Scope, size: int) -> Term:
        """A fold over a list, with other parameters that may or may not change."""
        choices = self.choices
        s, go, x, xs, rest, result = map(self.fresh, ("s", "go", "x", "xs", "rest", "result"))
        others = [self.fresh() for _ in range(choices.pick((0, 0, 1, 2)))]
        outer: Scope = (*scope, *[(name, Use.INTEGER) for name in others])
        inner: Scope = (*outer, (xs, Use.LIST), (x, Use.INTEGER))
        passed = [Var(n) if choices.chance(0.5) else self.term(wanted, inner, 2) for n in others]
        is_wrapped = choices.chance(0.4)
        call = apply(Var(go) if is_wrapped else _over(s, Var(s)), [*passed, Var(rest)])
        step = call_builtin("addInteger", Var(result), self.term(wanted, inner, size // 2))
        turn = abstract([x, rest], Apply(Lambda(result, step), call))
        body = abstract([*others, xs], self._on_list(Var(xs), turn, self.term(wanted, outer, 2)))
        if is_wrapped:
            body = Apply(Lambda(go, body), Lambda(x, _over(s, Var(s), Var(x))))
        items = ConsList.of([constant(choices, INTEGER) for _ in range(choices.below(4))])
        arguments = [*self.integers(len(others), scope, size // 2)]
        knot = Apply(Lambda(s, _over(s, Var(s))), Lambda(s, body))
        return apply(knot, [*arguments, Constant(list_of(INTEGER), items)])
