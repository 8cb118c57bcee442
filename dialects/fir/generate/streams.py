"""A list that one recursion builds and another consumes at once, with effects in both."""

from ...core import Term, Type
from ...fomega import Arrow, Builtin, Case, Lambda, TypeVar, Var, abstract, apply
from ...fomega.generate.builtins import number
from ...fomega.generate.extremes import Extreme
from ...fomega.generate.recursion import Member
from ...fomega.generate.scope import Known, Scope
from ...fomega.generate.types import INTEGER
from ..syntax import Datatype, Let, LetRecData
from .extremes import ExtremeGenerator


class StreamGenerator(ExtremeGenerator):
    def extremes(self) -> list[Extreme]:
        is_allowed = self.allowed("datatypes") and self.allowed("recursion")
        return [*super().extremes(), *[self.stream] * 3 * is_allowed]

    def stream(self, scope: Scope) -> tuple[Term, Type]:
        empty = self.empty(0)
        datatype = self.define(empty, [[], [INTEGER, TypeVar(empty.name)]])
        make, fold = self._producer(datatype, scope), self._consumer(datatype, scope)
        made = apply(Var(make.name), number(self.choices.between(1, 4)))
        between = [self._transformer(datatype, scope)] if self.choices.chance(0.4) else []
        for each in between:
            made = apply(Var(each.name), made)
        call = apply(Var(fold.name), self._mixture([], scope), made)
        for each in (fold, *between, make):
            call = self.group([each])(call)
        return LetRecData((datatype,), call), INTEGER

    def _mixture(self, names: list[str], scope: Scope) -> Term:
        """An integer that depends on all these, and is pure half the time."""
        known = [Known(Var(name), INTEGER) for name in names]
        effect = self.traced if self.allowed("trace") else self.effect_or_term
        total = number(1) if self.choices.chance(0.5) else effect(INTEGER, scope.plus(known), 1)
        for name in names:
            total = apply(Builtin("subtractInteger"), Var(name), total)
        return total

    def _producer(self, datatype: Datatype, scope: Scope) -> Member:
        make, n, type = self.fresh("make"), self.fresh("n"), TypeVar(datatype.name)
        nil, cons = sorted(datatype.constructors, key=lambda each: len(each.fields))
        rest = apply(Var(make), self.one_less(Var(n)))
        cell = apply(Var(cons.name), self._mixture([n], scope), rest)
        if self.choices.chance(0.3):
            is_skipped = apply(Builtin("equalsInteger"), Var(n), number(2))
            cell = Case(type, is_skipped, (cell, rest))
        body = Case(type, self.is_done(Var(n)), (cell, Var(nil.name)))
        return Member(make, Arrow(INTEGER, type), Lambda(n, INTEGER, body))

    def _transformer(self, datatype: Datatype, scope: Scope) -> Member:
        """A map, which may also filter."""
        change, xs, x, rest = map(self.fresh, ("change", "xs", "x", "xs"))
        nil, cons = sorted(datatype.constructors, key=lambda each: len(each.fields))
        type, more = TypeVar(datatype.name), apply(Var(change), Var(rest))
        cell = apply(Var(cons.name), self._mixture([x], scope), more)
        if self.choices.chance(0.3):
            cell = Case(type, self.is_done(self._mixture([x], scope)), (cell, more))
        on_cell = abstract([(x, INTEGER), (rest, type)], cell)
        branches = [on_cell if each.fields else Var(nil.name) for each in datatype.constructors]
        body = apply(Var(datatype.matcher), Var(xs), type, *branches)
        return Member(change, Arrow(type, type), Lambda(xs, type, body))

    def _consumer(self, datatype: Datatype, scope: Scope) -> Member:
        fold, total, xs, x, rest, new = map(self.fresh, ("fold", "x", "xs", "x", "xs", "x"))
        type, is_named = TypeVar(datatype.name), self.choices.chance(0.5)
        sum = self._mixture([total, x], scope)
        step = apply(Var(fold), Var(new) if is_named else sum, Var(rest))
        step = Let(new, INTEGER, sum, step) if is_named else step
        if self.choices.chance(0.4):
            step = Case(INTEGER, self.is_done(self._mixture([x], scope)), (step, Var(x)))
        on_cell = abstract([(x, INTEGER), (rest, type)], step)
        branches = [on_cell if each.fields else Var(total) for each in datatype.constructors]
        body = apply(Var(datatype.matcher), Var(xs), INTEGER, *branches)
        function = abstract([(total, INTEGER), (xs, type)], body)
        return Member(fold, Arrow(INTEGER, Arrow(type, INTEGER)), function)
