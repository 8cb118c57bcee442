"""Closed, well-typed programs of `fomega+`: those of Fωμ, with sums and recursive functions."""

from collections.abc import Callable, Sequence
from functools import partial

from ..core import Term, Type
from ..core.generate.choices import strategy
from ..fomega import Var
from ..fomega.generate.builtins import number
from ..fomega.generate.extremes import Extreme, digest
from ..fomega.generate.recursion import Member
from ..fomega.generate.scope import Scope
from ..fomega.generate.terms import production
from ..fomega.generate.types import INTEGER
from ..fomega.generate.whole import FomegaGenerator, generator_of
from . import fomega_plus
from .syntax import Arm, Construct, Function, Match, Product, Recursive, Sum


class NativeGenerator(FomegaGenerator):
    largest_group = 3
    variant_weight = 6

    def sum_of(self, products: list[list[Type]]) -> Type:
        return Sum(tuple([Product(tuple(fields)) for fields in products]))

    def letrec(self, members: Sequence[Member]) -> Callable[[Term], Term]:
        if self.choices.chance(0.3) and (len(members) == 1 or self.has_letrec):
            return super().letrec(members)
        return partial(Recursive, tuple([Function(*member) for member in members]))

    has_letrec = False
    """Whether the dialect has another way to bind several functions at once."""

    def introduce(self, goal: Type, scope: Scope, size: int) -> Term:
        if not (isinstance(goal, Sum) and goal.products):
            return super().introduce(goal, scope, size)
        products = goal.products
        tag = self.choices.below(len(products))
        if size < 0:  # a product that holds its own sum is larger than any other
            tag = min(range(len(products)), key=lambda each: products[each].size)
        return Construct(goal, tag, tuple(self.terms(products[tag].fields, scope, size - 1)))

    def take_apart(self, term: Term, type: Type, goal: Type, scope: Scope, size: int) -> Term:
        if not isinstance(type, Sum):
            return super().take_apart(term, type, goal, scope, size)
        arms = self.arms([each.fields for each in type.products], goal, scope, size - (size > 0))
        return Match(goal, term, tuple([Arm(tuple([n for n, _ in f]), body) for f, body in arms]))

    def extremes(self) -> list[Extreme]:
        return [*super().extremes(), self.wide_sum]

    def wide_sum(self, scope: Scope) -> tuple[Term, Type]:
        """With many products, or with many fields."""
        width, is_sum = self.choices.width(), self.choices.chance(0.6)
        counts = [self.choices.pick((0, 0, 1)) for _ in range(width)] if is_sum else [width]
        type, tag = self.sum_of([[INTEGER] * n for n in counts]), self.late_index(len(counts))
        fields = [tuple([self.fresh("x") for _ in range(count)]) for count in counts]
        arms = [Arm(names, digest([number(n), *map(Var, names)])) for n, names in enumerate(fields)]
        value = Construct(type, tag, tuple(self.distinct(counts[tag], scope)))
        declared = self.named(value, type)
        return declared.around(Match(INTEGER, declared.known[0].term, tuple(arms))), INTEGER

    def inspectable_type(self, scope: Scope) -> Type:
        is_native = self.choices.chance(0.6)
        return self.variant(scope, 2) if is_native else super().inspectable_type(scope)

    @production(2)
    def inspection(self, goal: Type, scope: Scope, size: int) -> Term:
        """Of a known product, or of the result of another inspection."""
        sum = self.variant(scope, 2)
        scrutinee = self.introduce(sum, scope, size // 3)
        if self.choices.chance(0.5):
            other = self.variant(scope, 1)
            scrutinee = self.take_apart(self.term(other, scope, size // 3), other, sum, scope, 1)
        return self.take_apart(scrutinee, sum, goal, scope, size // 2)


generate = generator_of(fomega_plus, NativeGenerator)
programs = strategy(generate)
