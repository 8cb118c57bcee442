"""The ways in which a program chooses between branches."""

from collections.abc import Callable, Sequence
from typing import TypeAlias

from ...constants import BOOL, STRING
from ...core import Term, Type
from ..syntax import UNIT_VALUE, Builtin, Case, Constant, Lambda, TypeAbs, abstract, apply
from ..types import STAR, Arrow, Forall, TypeVar, arrows
from .scope import Known, Scope
from .terms import TermGenerator
from .types import UNIT

Arm: TypeAlias = tuple[list[tuple[str, Type]], Term]
"""The fields that a branch binds, and its body."""
Offer: TypeAlias = Callable[[Known], Known | None]
"""For a field, what is to be used in its place."""

_NOTHING = Forall("dead", STAR, TypeVar("dead"))


class BranchGenerator(TermGenerator):
    def with_trace(self, term: Term, type: Type) -> Term:
        return apply(Builtin("trace"), type, Constant(STRING, self.fresh("t")), term)

    def arms(
        self,
        cases: Sequence[Sequence[Type]],
        goal: Type,
        scope: Scope,
        size: int,
        offer: Offer = lambda field: None,
    ) -> list[Arm]:
        arms: list[Arm] = []
        for types, share in zip(cases, self.choices.split(size, len(cases)), strict=True):
            fields = [self.variable(type) for type in types]
            known = [offer(field) or field for _, field in fields]
            if known:
                body = self.under(known, goal, scope, share)
            else:
                body = self.effect_or_term(goal, scope, share)
            arms.append(([(name, field.type) for name, field in fields], body))
        return arms

    def branches(
        self, cases: Sequence[Sequence[Type]], goal: Type, scope: Scope, size: int
    ) -> list[Term]:
        """Functions of the fields. Unlike an arm, such a branch need not be a λ."""
        shares = zip(cases, self.choices.split(size, len(cases)), strict=True)
        return [self.effect_or_term(arrows(fields, goal), scope, n) for fields, n in shares]

    def delayed(self, chooser: Callable[[Type], Term], arms: Sequence[Arm], goal: Type) -> Term:
        """A function that evaluates all its branches, made lazy in one of the two usual ways.

        `chooser` gives that function at the type of its result.
        """
        if self.allowed("polymorphism") and self.choices.chance(0.65):
            dead = self.fresh("dead")
            if self.choices.chance(0.04):  # it only looks like a delay
                arms = [(fields, self.mentioning(dead, body, goal)) for fields, body in arms]
            delays = [TypeAbs(dead, STAR, body) for _, body in arms]
            type, argument = Forall(dead, STAR, goal), _NOTHING
        else:
            delays = [Lambda(self.fresh("u"), UNIT, body) for _, body in arms]
            type, argument = Arrow(UNIT, goal), UNIT_VALUE
        if self.allowed("trace") and self.choices.chance(0.1):  # some work is not delayed
            delays = [self.with_trace(d, type) if self.choices.chance(0.6) else d for d in delays]
        branches = [abstract(fields, each) for (fields, _), each in zip(arms, delays, strict=True)]
        return apply(chooser(type), *branches, argument)

    def choose(
        self,
        chooser: Callable[[Type], Term],
        cases: Sequence[Sequence[Type]],
        goal: Type,
        scope: Scope,
        size: int,
    ) -> Term:
        if self.choices.chance(0.5 if size > 1 else 0.15):
            return self.delayed(chooser, self.arms(cases, goal, scope, size), goal)
        return apply(chooser(goal), *self.branches(cases, goal, scope, size))

    def instead_of(self, untaken: Term, taken: Term, goal: Type) -> Term:
        test = self.choices.chance(0.5)
        yes, no = (taken, untaken) if test else (untaken, taken)
        return self.conditional(Constant(BOOL, test), yes, no, goal)

    def conditional(self, test: Term, yes: Term, no: Term, goal: Type) -> Term:
        """Only the branch that is taken is evaluated."""
        if not self.choices.chance(self.delays):
            return Case(goal, test, (no, yes))
        arms: list[Arm] = [([], yes), ([], no)]
        return self.delayed(lambda type: apply(Builtin("ifThenElse"), type, test), arms, goal)
