"""Small terms in which any form may stand in any other.

They follow simple types, so that they run. Now and then a part has another type, as only an
untyped program's can, and then the term must fail.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from ...constants import BOOL, BUILTINS, DATA, INTEGER, STRING, UNIT, ConstantType, list_of, pair_of
from ...core import Node, Term
from ...core.generate.choices import Choices
from ...core.generate.constants import constant
from ..syntax import (
    Apply,
    Builtin,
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
from .operands import instance


@dataclass(frozen=True, slots=True)
class Function:
    parameter: Type | None
    """None for a `delay`."""
    result: Type


@dataclass(frozen=True, slots=True)
class Sum:
    cases: tuple[tuple[Type, ...], ...]


@dataclass(frozen=True, slots=True, eq=False)
class Given:
    """The type of one term, of which nothing is known."""

    term: Term


Type: TypeAlias = "ConstantType | Function | Sum | Given"
Scope: TypeAlias = "tuple[tuple[str, Type], ...]"
Route: TypeAlias = Sequence[type[Node]]
"""The forms that a term is to have at each depth, as far as its type lets it."""

_PAIR = pair_of(INTEGER, list_of(DATA))
_CONSTANTS = (INTEGER, INTEGER, BOOL, BOOL, UNIT, DATA, list_of(INTEGER), list_of(DATA), _PAIR)
_BUILTINS = (
    *("addInteger", "subtractInteger", "lessThanInteger", "iData", "listData", "equalsData"),
    *("headList", "tailList", "nullList", "mkCons", "fstPair", "sndPair", "mkNilData"),
)
_CASES: dict[Type, list[Sequence[Type]]] = {
    BOOL: [(), ()],
    INTEGER: [(), ()],
    UNIT: [()],
    _PAIR: [_PAIR.arguments],
    list_of(INTEGER): [(INTEGER, list_of(INTEGER)), ()],
}
"""The fields that `case` gives to each branch."""
_SHOWN_BY = {"bool": "ifThenElse", "unit": "chooseUnit", "list": "chooseList", "data": "chooseData"}
_CHOOSERS = {"ifThenElse": BOOL, "chooseList": list_of(INTEGER), "chooseUnit": UNIT}
_FUNCTIONS = (*_BUILTINS, *_CHOOSERS, "chooseData", "trace")


class Nests:
    def __init__(self, choices: Choices, target: Target, fresh: Callable[[], str]) -> None:
        self._choices, self._target, self._fresh = choices, target, fresh
        self._slips = choices.pick((0, 0, 0.1))
        self._noise = choices.pick((0, 0.1, 0.25))

    def type(self, route: Route = (), depth: int = 2) -> Type:
        choices = self._choices
        makers = [Constant] * 4 + [Lambda, Lambda, Delay, Constr] * (depth > 0)
        form = route[0] if route and route[0] in (Constant, Lambda, Delay, Constr) else None
        form = form or choices.pick(makers)
        if form is Constr and self._target.has_sums:
            return self._sum(route, depth)
        if form in (Lambda, Delay):
            parameter = self.type((), depth - 1) if form is Lambda else None
            return Function(parameter, self.type(route[1:], depth - 1))
        return choices.pick(_CONSTANTS)

    def _sum(self, route: Route, depth: int) -> Sum:
        counts = [self._choices.pick((0, 1, 1, 2)) for _ in range(self._choices.pick((1, 2, 2, 3)))]
        return Sum(
            tuple([tuple([self.type(route[1:], depth - 1) for _ in range(n)]) for n in counts])
        )

    def term(self, type: Type, scope: Scope, size: int, route: Route = ()) -> Term:
        choices = self._choices
        if not isinstance(type, Given) and choices.chance(self._slips):
            if scope and choices.chance(0.4):
                return Var(choices.pick(scope)[0])
            return Error() if choices.chance(0.15) else self.term(self.type(), scope, size - 1)
        if not route and choices.chance(self._noise):
            return self.traced(self.term(type, scope, size - 1))
        names = [name for name, its in scope if its == type]
        if names and (route[0] is Var if route else choices.chance(0.7 if size <= 1 else 0.2)):
            return Var(choices.pick(names))
        ways = [(6, Apply, self._let), (4, Apply, self._call), (3, Apply, self._builtin)]
        ways += [(2, Apply, self._chosen), (1, Apply, self._knot), (4, Force, self._forced)]
        ways += [(4, Case, self._case)] * self._target.has_sums
        ways += [(2, Apply, self._misuse)] * bool(self._slips)
        if route:
            ways = [way for way in ways if way[1] is route[0]]
        if not ways or not (route or (size > 1 and choices.chance(0.75))):
            return self._made(type, scope, size - 1, route)
        way = choices.weighted([(weight, way) for weight, _, way in ways])
        return way(type, scope, size - 1, route[1:])

    def traced(self, term: Term) -> Term:
        return call_builtin("trace", Constant(STRING, self._fresh()), term)

    def _made(self, type: Type, scope: Scope, size: int, route: Route) -> Term:
        match type:
            case Given(term):
                return term
            case Sum(cases):
                tag = self._choices.below(len(cases))
                fields = [self.term(each, scope, size // 2, route[1:]) for each in cases[tag]]
                return Constr(tag, tuple(fields))
            case Function(None, result):
                return Delay(self.term(result, scope, size, route[1:]))
            case Function(parameter, result):
                assert parameter is not None
                if parameter == result and route[:1] != [Lambda] and self._choices.chance(0.3):
                    return call_builtin("trace", Constant(STRING, self._fresh()))
                inner = (*scope, (name := self._fresh(), parameter))
                return Lambda(name, self.term(result, inner, size, route[1:]))
            case _:
                return Constant(type, constant(self._choices, type))

    def _let(self, type: Type, scope: Scope, size: int, route: Route) -> Term:
        name, its = self._fresh(), type if self._choices.chance(0.25) else self.type(route)
        if self._choices.chance(0.2):
            its = Function(self._choices.pick((None, UNIT)), type)
        bound = self.term(its, scope, size * 2 // 3 + 1, route)
        body = self.term(type, (*scope, (name, its)), size // 2 + 1, route[1:])
        return Apply(Lambda(name, body), bound)

    def _misuse(self, type: Type, scope: Scope, size: int, route: Route) -> Term:
        return Apply(Lambda(self._fresh(), self.term(type, scope, size // 2)), self.misfit(scope))

    def misfit(self, scope: Scope = ()) -> Term:
        """A value, in a few frames that may well be the wrong ones for it."""
        choices, zero = self._choices, Constant(INTEGER, 0)
        term = self.term(self.type(), scope, choices.pick((0, 0, 3)))
        term = choices.pick([term, term, self.traced(term), Builtin(choices.pick(_FUNCTIONS))])
        term = Var(choices.pick(scope)[0]) if scope and choices.chance(0.3) else term
        for _ in range(choices.below(3)):
            term = Delay(term) if choices.chance(0.4) else Lambda(self._fresh(), term)
        if choices.chance(0.2):  # nothing is known of what a call gives
            term = Apply(Force(Delay(Lambda(x := self._fresh(), Var(x)))), term)
        for _ in range(choices.pick((1, 1, 2, 3))):
            name, arms = choices.pick(_FUNCTIONS), [zero, Lambda(self._fresh(), zero)]
            argument = self.term(choices.pick(_CONSTANTS), scope, 0)
            frames: list[Term] = [Force(term), Apply(term, argument)] * 2
            frames.append(call_builtin(name, term, *[zero] * (BUILTINS[name].arity - 1)))
            frames += [Case(term, tuple(choices.shuffled(arms)))] * self._target.has_sums
            term = choices.pick(frames)
        return term

    def _call(self, type: Type, scope: Scope, size: int, route: Route) -> Term:
        known = [t.parameter for _, t in scope if isinstance(t, Function) and t.result == type]
        parameter = (self._choices.pick(known) if known else None) or self.type(route)
        function = self.term(Function(parameter, type), scope, size * 2 // 3, route)
        return Apply(function, self.term(parameter, scope, size // 3, route))

    def _forced(self, type: Type, scope: Scope, size: int, route: Route) -> Term:
        return Force(self.term(Function(None, type), scope, size, route))

    def _builtin(self, type: Type, scope: Scope, size: int, route: Route) -> Term:
        """One that gives the type, or else any, for its effect alone."""
        a, b = self._choices.pick(((INTEGER, list_of(DATA)), (DATA, DATA)))
        calls = [(name, instance(BUILTINS[name], a, b)) for name in _BUILTINS]
        at_hand = [its for _, its in scope if isinstance(its, ConstantType)]
        if at_hand and self._choices.chance(0.6):
            calls = [c for c in calls if c[1][-2] == at_hand[-1]] or calls
        name, types = self._choices.pick([c for c in calls if c[1][-1] == type] or calls)
        call = call_builtin(name, *[self.term(t, scope, size // 2 + 1, route) for t in types[:-1]])
        if types[-1] == type:
            return call
        return Apply(Lambda(self._fresh(), self.term(type, scope, 0)), call)

    def _chosen(self, type: Type, scope: Scope, size: int, route: Route) -> Term:
        name = self._choices.pick(["ifThenElse", *_CHOOSERS])
        types = [_CHOOSERS[name], *[type] * (BUILTINS[name].arity - 1)]
        return call_builtin(name, *[self.term(t, scope, size // 2, route) for t in types])

    def _knot(self, type: Type, scope: Scope, size: int, route: Route) -> Term:
        """A function that is given itself, and does not recur. Or something that looks like one."""
        s, other = Var(self._fresh()), Var(self._fresh())
        itself = (self._fresh(), Given(Error()))  # only a slip mentions it
        function = Lambda(itself[0], self.term(type, (*scope, itself), size))
        if self._choices.chance(0.6):
            return Apply(Lambda(s.name, Apply(s, s)), function)
        tie = Lambda(s.name, Apply(*self._choices.shuffled([s, other])))
        second = Lambda(self._fresh(), self.traced(self.term(type, scope, 0)))
        return Apply(Lambda(other.name, Apply(tie, function)), second)

    def _case(self, type: Type, scope: Scope, size: int, route: Route) -> Term:
        its: Type = self._sum(route if route[:1] == [Constr] else (), 1)
        if self._target.cases_constants and route[:1] != [Constr] and self._choices.chance(0.5):
            its = self._choices.pick([BOOL, *_CASES])
        at_hand = [each for _, each in scope if isinstance(each, Sum) or each in _CASES]
        if at_hand and not route and self._target.cases_constants and self._choices.chance(0.6):
            its, size = self._choices.pick(at_hand), size + 3
        branches: list[Term] = []
        for fields in its.cases if isinstance(its, Sum) else _CASES[its]:
            function = type
            for field in reversed(fields):
                function = Function(field, function)
            branches.append(self.term(function, scope, size // 3, route))
        if len(branches) > 1 and self._choices.chance(self._slips * 2):
            branches.pop()
        scrutinee = self.term(its, scope, 1 if its in at_hand else size // 2 + 1, route)
        if its == INTEGER and self._choices.chance(0.8):
            scrutinee = call_builtin("modInteger", scrutinee, Constant(INTEGER, 2))
        return Case(scrutinee, tuple(branches))

    def shown(self, term: Term, type: Type) -> Term:
        """An integer that depends on the term's value."""
        if isinstance(type, Function):
            if type.parameter is None:
                return self.shown(Force(term), type.result)
            return self.shown(Apply(term, self.term(type.parameter, (), 0)), type.result)
        if isinstance(type, Sum):
            return Case(term, tuple([self._arm(n, fields) for n, fields in enumerate(type.cases)]))
        if type == INTEGER or isinstance(type, Given):
            return term
        if type == _PAIR:
            return call_builtin("fstPair", term)
        name = _SHOWN_BY[type.name]
        return call_builtin(
            name, term, *[Constant(INTEGER, n) for n in range(1, BUILTINS[name].arity)]
        )

    def _arm(self, tag: int, fields: Sequence[Type]) -> Term:
        names, total = [self._fresh() for _ in fields], Constant(INTEGER, 100 * tag)
        for name, field in zip(names, fields, strict=True):
            total = apply(Builtin("subtractInteger"), [self.shown(Var(name), field), total])
        return abstract(names, total)
