"""Strict, non-strict, recursive and type bindings."""

from collections.abc import Callable, Collection, Sequence
from functools import partial

from ...core import Term, Type, substitute
from ...core.generate.choices import Choices
from ...fomega import Arrow, Builtin, Error, Lambda, abstract, apply, normalise
from ...fomega.generate.recursion import Member
from ...fomega.generate.scope import Declared, Known, Scope
from ...fomega.generate.terms import declaration
from ...fomega.generate.types import INTEGER, STRING
from ...fomega.generate.whole import FomegaGenerator
from ..syntax import Binding, Let, LetRec, LetType, NonStrictLet, Strictness


class BindingGenerator(FomegaGenerator):
    largest_group = 3

    def __init__(self, choices: Choices, without: Collection[str]) -> None:
        super().__init__(choices, without)
        self._noise = 0.4 * self.allowed("trace") * choices.chance(0.15)
        """How often a variable logs at each mention."""

    def let(self, name: str, type: Type, bound: Term) -> Callable[[Term], Term]:
        if self.choices.chance(self._noise):
            return partial(NonStrictLet, name, type, self.with_trace(bound, type))
        form = self.choices.weighted([(12, Let), (5, NonStrictLet), (2, None)])
        return partial(form, name, type, bound) if form else super().let(name, type, bound)

    def letrec(self, members: Sequence[Member]) -> Callable[[Term], Term]:
        if len(members) == 1 and self.choices.chance(0.08):
            return super().letrec(members)
        return self.group(members)

    def group(self, members: Sequence[Member]) -> Callable[[Term], Term]:
        bindings: list[Binding] = []
        for name, type, bound in self.choices.shuffled(members):
            is_lazy = self.choices.chance(0.3)
            if isinstance(bound, Lambda) and self.allowed("trace") and self.choices.chance(0.12):
                bound = apply(Builtin("trace"), type, self.introduce(STRING, Scope(), 0), bound)
            strictness = Strictness.NON_STRICT if is_lazy else Strictness.STRICT
            bindings.append(Binding(strictness, name, type, bound))
        return partial(LetRec, tuple(bindings))

    @declaration(3, "recursion")
    def mixed_group(self, scope: Scope, size: int) -> Declared:
        """A `letrec` of values and functions, in which only the loops form cycles."""
        members: list[Member] = []
        known: list[Known] = []
        for share in self.choices.split(size, self.choices.between(1, 3)):
            if self.choices.chance(0.25):
                loops, calls = self.loops(scope.plus(known), share)
                members, known = [*members, *loops], [*known, *calls]
            else:
                name, variable = self.variable(self.type(scope, 1))
                bound = self.effect_or_term(variable.type, scope.plus(known), share)
                if known:
                    bound = self.mixed(bound, known[-1], variable.type, scope.plus(known), 0)
                members, known = [*members, Member(name, variable.type, bound)], [*known, variable]
        return self.twice(Declared(self.group(members), known), 0.3)

    @declaration(1, "failure")
    def unused_failure(self, scope: Scope, size: int) -> Declared:
        name, type = self.fresh("never"), self.type(scope, 0)
        return Declared(partial(NonStrictLet, name, type, Error(type)), [])

    @declaration(2, "polymorphism")
    def abstract_type(self, scope: Scope, size: int) -> Declared:
        """A type `let` is opaque, so a value of it and a way to see one come from outside."""
        name, kind, opaque = self.quantifier()
        definition = self.of_kind(kind, scope, 1)
        types = [opaque, Arrow(opaque, INTEGER)][: self.choices.pick((2, 2, 2, 1, 0))]
        concrete = [normalise(substitute(type, {name: definition})) for type in types]
        arguments = self.terms(concrete, scope, size)
        variables = [self.variable(type) for type in types]
        parameters = [(variable, known.type) for variable, known in variables]

        def around(body: Term) -> Term:
            return apply(LetType(name, kind, definition, abstract(parameters, body)), *arguments)

        return Declared(around, [known for _, known in variables])
