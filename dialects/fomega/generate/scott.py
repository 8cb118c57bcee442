"""Data as functions: Scott-encoded values, and matches on them, with effects in every part."""

from collections.abc import Sequence
from functools import partial

from ...core import Term, Type
from ..syntax import UNIT_VALUE, Var, abstract, apply
from ..types import STAR, Arrow, TypeVar, arrows
from .extremes import ExtremeGenerator
from .scope import Scope
from .terms import production
from .types import BOOL, INTEGER, UNIT, TypeGenerator

Cases = Sequence[Sequence[Type]]


class ScottGenerator(ExtremeGenerator):
    def _scott_type(self, cases: Cases) -> Type:
        return TypeGenerator.sum_of(self, [list(fields) for fields in cases])

    def _cases(self) -> Cases:
        return [[INTEGER] * self.choices.below(3) for _ in range(self.choices.between(1, 3))]

    def _constructed(self, cases: Cases, scope: Scope) -> Term:
        """Now and then it only looks like a constructor, and works while it takes its branches."""
        r, tag = self.fresh("r"), self.choices.below(len(cases))
        branches = [(self.fresh("on"), arrows(fields, TypeVar(r))) for fields in cases]
        fields = [self.named(self.effect_or_term(each, scope, 1), each) for each in cases[tag]]
        body = apply(Var(branches[tag][0]), *[each.known[0].term for each in fields])
        if self.allowed("trace") and self.choices.chance(0.15):
            branches, rest = branches[: (n := self.choices.below(len(cases) + 1))], branches[n:]
            body = self.with_trace(abstract(rest, body), arrows([t for _, t in rest], TypeVar(r)))
        value = abstract([(r, STAR), *branches], body)
        for each in reversed(fields):
            value = each.around(value)
        return value

    def _scott_term(self, cases: Cases, scope: Scope) -> Term:
        type, value = self._scott_type(cases), self._constructed(cases, scope)
        if self.choices.chance(0.2):
            other = self._constructed(cases, scope)
            value = self.conditional(self.term(BOOL, scope, 1), value, other, type)
        elif self.choices.chance(0.2):  # from a match on another
            inner = self._cases()
            arms = [
                abstract(
                    [(self.fresh("x"), each) for each in fields], self._constructed(cases, scope)
                )
                for fields in inner
            ]
            value = apply(self._constructed(inner, scope), type, *arms)
        is_loud = self.allowed("trace") and self.choices.chance(0.4)
        return self.with_trace(value, type) if is_loud else value

    @production(3, "polymorphism")
    def scott_match(self, goal: Type, scope: Scope, size: int) -> Term:
        cases = self._cases()
        value = self._scott_term(cases, scope)
        if self.choices.chance(0.3):
            declared = self.twice(self.named(value, self._scott_type(cases)), 0.3)
            match = partial(apply, self.mention(declared.known[0]))
            return declared.around(self.choose(match, cases, goal, scope, size // 2))
        if self.choices.chance(0.25):  # its branches compute their delays
            delay = Arrow(UNIT, goal)
            return apply(value, delay, *self.branches(cases, delay, scope, size // 2), UNIT_VALUE)
        if self.choices.chance(0.6):
            return self.choose(partial(apply, value), cases, goal, scope, size // 2)
        count = self.choices.below(len(cases))  # the other branches come later
        given = apply(value, goal, *self.branches(cases[:count], goal, scope, size // 3))
        type = arrows([arrows(fields, goal) for fields in cases[count:]], goal)
        return self.body_of(self.twice(self.named(given, type), 0.4), goal, scope, size // 3)
