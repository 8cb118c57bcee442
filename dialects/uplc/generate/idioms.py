"""What compilers leave in scripts: decoders, encoded datatypes, thunks, and ways to recurse.

Each is sometimes a little wrong, as only an untyped program can be.
"""

from collections.abc import Callable

from ...constants import (
    DATA,
    INTEGER,
    STRING,
    UNIT,
    ConsList,
    Data,
    DataConstr,
    DataInteger,
    list_of,
)
from ...core import Term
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
from .building import digest, if_else, let, number
from .builtins import BuiltinGenerator
from .nests import Given, Nests
from .terms import Scope, Use, Wanted, Way

_UNIT = Constant(UNIT, None)
_SLIP = 0.04


class IdiomGenerator(BuiltinGenerator):
    def ways(self, wanted: Wanted) -> list[tuple[int, Way]]:
        ways = [*super().ways(wanted), (1, self._checked), (2, self._disguised)]
        if wanted is Use.INTEGER:
            ways += [(4, self._decoder), (4, self._datatype), (2, self._callback)]
            ways += [(2, self._recursion), (2, self._twice), (4, self._nest)]
            ways += [(1, self._retested)] * self.target.cases_constants
        return ways

    def _nest(self, wanted: Wanted, scope: Scope, size: int) -> Term:
        nests = Nests(self.choices, self.target, self.fresh)
        known = tuple([(name, INTEGER) for name, use in scope if use is Use.INTEGER])
        return nests.shown(nests.term(type := nests.type(), known, min(size + 2, 9)), type)

    def _disguised(self, wanted: Wanted, scope: Scope, size: int) -> Term:
        given = Given(self.term(wanted, scope, size // 3))
        return Nests(self.choices, self.target, self.fresh).term(given, (), min(size + 1, 5))

    def _slip(self, count: int) -> int:
        return max(0, count + self.choices.pick((-1, 1))) if self.choices.chance(_SLIP) else count

    def _failure(self) -> Term:
        message = call_builtin("trace", Constant(STRING, self.fresh("t")), _UNIT)
        return let(self.fresh(), message, Error()) if self.choices.chance(0.3) else Error()

    def _checked(self, wanted: Wanted, scope: Scope, size: int) -> Term:
        test, rest = self.terms([Use.BOOL, wanted], scope, size)
        if self.choices.chance(0.3):  # what may fail is wanted in one arm alone
            x, operands = self.fresh(), [number(self.choices.below(2)) for _ in range(2)]
            arms = let(self.fresh(), digest(Var(x), number(1)), rest), self.term(wanted, scope, 1)
            test = call_builtin("lessThanInteger", *operands) if self.choices.chance(0.7) else test
            return let(
                x, call_builtin("divideInteger", *operands[::-1]), if_else(test, *arms[::-1])
            )
        return let(self.fresh(), if_else(test, _UNIT, self._failure()), rest)

    def _retested(self, wanted: Wanted, scope: Scope, size: int) -> Term:
        """A second `case` on one value: a test, or the parts of a pair."""
        x, first, second = self.fresh(), self.fresh(), self.fresh()
        a, b, c = self.integers(3, scope, size)
        if self.choices.chance(0.3):
            pair = call_builtin("unConstrData", self._record([1, 2], 1))
            tag = Case(Var(x), (abstract([first, second], Var(first)),))
            return let(x, pair, digest(tag, a, tag))
        test = call_builtin("lessThanInteger", *[number(self.choices.below(9)) for _ in range(2)])
        return let(x, test, Case(Var(x), (a, Case(Var(x), (b, c)))))

    def _twice(self, wanted: Wanted, scope: Scope, size: int) -> Term:
        """One term in two places, where a variable has different values."""
        x = self.fresh()
        term = self.term(wanted, (*scope, (x, Use.INTEGER)), size)
        return digest(*[let(x, each, term) for each in self.integers(2, scope, 2)])

    def _called(self, function: Term, arguments: list[Term]) -> Term:
        """Through a variable, so that the function cannot see what it is given."""
        f = self.fresh("f")
        return let(f, function, digest(*[Apply(Var(f), each) for each in arguments]))

    def _decoder(self, wanted: Wanted, scope: Scope, size: int) -> Term:
        choices, d, p, fs = self.choices, self.fresh("d"), self.fresh("p"), self.fresh("fs")
        width, tags = choices.between(1, 5), choices.shuffled(range(3))[: choices.between(1, 3)]
        pair: Term = call_builtin("unConstrData", Var(d))
        tag = call_builtin("fstPair", Var(p) if choices.chance(0.7) else pair)
        is_thunk = choices.chance(0.3)
        fields = call_builtin("sndPair", Var(p) if choices.chance(0.7) else pair)

        def field(n: int) -> Term:
            rest = Force(Var(fs)) if is_thunk else Var(fs)
            for _ in range(n):
                rest = call_builtin("tailList", rest)
            return call_builtin("unIData", call_builtin("headList", rest))

        t, body = self.fresh("tag"), self._failure() if choices.chance(0.8) else number(7)
        for each in [*tags, *tags[:1] * choices.chance(0.2)]:
            parts = [field(choices.below(width)) for _ in range(choices.between(1, 3))]
            parts.insert(choices.below(3), self.term(wanted, scope, size // 4))
            test = call_builtin("equalsInteger", number(each), Var(t))
            is_case = self.target.cases_constants and choices.chance(0.5)
            body = (
                Case(test, (body, digest(*parts)))
                if is_case
                else if_else(test, digest(*parts), body)
            )
        body = let(p, pair, let(t, tag, let(fs, Delay(fields) if is_thunk else fields, body)))
        return self._called(Lambda(d, body), [self._record(tags, width) for _ in range(2)])

    def _record(self, tags: list[int], width: int) -> Term:
        items: list[Data] = [DataInteger(self.choices.below(50)) for _ in range(self._slip(width))]
        return Constant(DATA, DataConstr(self._slip(self.choices.pick(tags)), ConsList.of(items)))

    def _datatype(self, wanted: Wanted, scope: Scope, size: int) -> Term:
        choices = self.choices
        counts = [choices.below(3) for _ in range(choices.between(1, 3))]
        counts = [0, 0] if choices.chance(0.3) else counts
        is_native, is_delayed = self.target.has_sums and choices.chance(0.35), choices.chance(0.6)

        def construct() -> Term:
            tag = choices.below(len(counts))
            fields = self.integers(self._slip(counts[tag]), scope, size // 6)
            if is_native:
                return Constr(tag, tuple(fields))
            names = [self.fresh() for _ in fields]
            arms = [self.fresh("arm") for _ in range(max(tag + 1, self._slip(len(counts))))]
            value = abstract(arms, apply(Var(arms[tag]), map(Var, names)))
            return apply(abstract(names, Delay(value) if is_delayed else value), fields)

        def produce() -> Term:
            if choices.chance(0.5):
                return number(1) if choices.chance(_SLIP) else construct()
            test, yes, no = self.term(Use.BOOL, scope, 3), produce(), construct()
            eagerly = call_builtin("ifThenElse", test, yes, no)
            return eagerly if choices.chance(0.3) else if_else(test, yes, no)

        def match(value: Term) -> Term:
            arms = [self.function(self._slip(n), wanted, scope, size // 4) for n in counts]
            if is_native:
                return Case(value, tuple(arms))
            return apply(Force(value) if is_delayed else value, arms)

        if choices.chance(0.4):
            return match(produce())
        x = self.fresh()
        return self._called(Lambda(x, match(Var(x))), [produce(), produce()])

    def _callback(self, wanted: Wanted, scope: Scope, size: int) -> Term:
        """Functions that wait for a `force` or a unit before they take their argument."""
        choices, g = self.choices, self.fresh("g")
        is_delayed, is_lazy = choices.chance(0.5), choices.chance(0.4)

        def waiting() -> Term:
            body = self.term(1, scope, size // 3) if is_lazy else self.function(1, wanted, scope, 3)
            if is_delayed != choices.chance(_SLIP):
                return Delay(body)
            unit = self.fresh()
            return Lambda(unit, let(self.fresh(), Var(unit), body) if choices.chance(0.1) else body)

        unit, argument = self.integers(2, scope, 2)
        run = Apply(Force(Var(g)) if is_delayed else Apply(Var(g), unit), argument)
        if choices.chance(0.3):
            run = if_else(self.term(Use.BOOL, scope, 2), run, number(0))
        return self._called(Lambda(g, run), [waiting(), waiting()])

    def _recursion(self, wanted: Wanted, scope: Scope, size: int) -> Term:
        choices = self.choices
        s, f, g, x, xs, total = map(self.fresh, ("s", "f", "g", "x", "xs", "total"))
        step = self.term(wanted, (*scope, (x, Use.INTEGER), (total, Use.INTEGER)), size // 2)

        def turn(
            again: Callable[[Term, Term], Term], items: Term, so_far: Term, end: Term | None = None
        ) -> Term:
            rest, more = self.fresh("rest"), self.fresh("more")
            go_on = let(more, digest(step, so_far), again(Var(more), Var(rest)))
            parts = [call_builtin(part, items) for part in ("headList", "tailList")]
            go_on = let(x, parts[0], let(rest, parts[1], let(total, so_far, go_on)))
            return Force(call_builtin("chooseList", items, Delay(end or so_far), Delay(go_on)))

        def looping(again: Term) -> Term:
            return abstract([f, xs], turn(lambda a, b: apply(again, [a, b]), Var(xs), Var(f)))

        def itself(name: str) -> Term:
            return Apply(Var(name), Var(name))

        tie, function = Lambda(g, itself(g)), Lambda(s, looping(itself(s)))
        half = Lambda(s, Apply(Var(g), Lambda(x, Apply(itself(s), Var(x)))))
        other = Lambda(s, abstract([f, xs], digest(Var(f), number(1))))

        def unrolled(n: int, so_far: Term, items: Term) -> Term:
            if n == 0:
                return apply(Apply(tie, function), [so_far, items])
            odd = number(3) if choices.chance(0.2) else so_far
            return turn(lambda a, b: unrolled(n - 1, a, b), items, so_far, odd)

        a, b = self.fresh(), self.fresh()
        loop = choices.pick(
            [
                let(g, Lambda(s, looping(Var(s))), Apply(half, half)),
                Apply(function, other if choices.chance(0.3) else function),
                let(g, function, abstract([a, b], apply(itself(g), [Var(a), Var(b)]))),
                Force(Apply(tie, Lambda(s, Delay(looping(Force(itself(s))))))),
                *[abstract([a, b], unrolled(choices.between(1, 2), Var(a), Var(b)))] * 2,
            ]
        )
        items = ConsList.of([choices.below(50) for _ in range(choices.below(5))])
        return apply(loop, [number(choices.below(3)), Constant(list_of(INTEGER), items)])
