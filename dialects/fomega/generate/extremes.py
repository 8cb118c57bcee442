"""Shapes that chance alone hardly makes: very wide ones, and types that are barely mentioned."""

from collections.abc import Callable, Sequence

from ...constants import BUILTINS, NIL, list_of
from ...core import Term, Type
from ...core.generate.constants import DATA_LIST, long_constant
from ..check import type_of_builtin
from ..syntax import (
    Apply,
    Builtin,
    Case,
    Constant,
    Error,
    Instantiate,
    Lambda,
    TypeAbs,
    Var,
    abstract,
    apply,
)
from ..types import STAR, Arrow, Forall, TypeVar, arrows, type_of_constant
from .builtins import CORE, number, signature, takers
from .conversions import data_list
from .recursion import RecursionGenerator
from .scope import Declared, Known, Scope
from .terms import declaration, production
from .types import DATA, INTEGER, UNIT, instance

Extreme = Callable[[Scope], tuple[Term, Type]]


def digest(integers: Sequence[Term]) -> Term:
    """An integer that depends on each of these, and on their order."""
    result, *rest = integers
    for each in rest:
        tripled = apply(Builtin("multiplyInteger"), result, number(3))
        result = apply(Builtin("subtractInteger"), tripled, each)
    return result


class ExtremeGenerator(RecursionGenerator):
    def extremes(self) -> list[Extreme]:
        return [self.wide_call, self.wide_case, self.many_bindings, *[self.long_operand] * 2]

    def distinct(self, count: int, scope: Scope) -> list[Term]:
        """Integers that mostly differ. A few are computed, and may have effects."""
        return [
            self.effect_or_term(INTEGER, scope, 2)
            if self.choices.chance(min(0.3, 3 / count))
            else number(index + 2)
            for index in self.choices.shuffled(range(count))
        ]

    def late_index(self, count: int) -> int:
        return self.choices.pick([count - 1, *[self.choices.between(count // 2, count - 1)] * 2, 0])

    def most_of(self, names: Sequence[str]) -> Term:
        unused = self.choices.pick(names) if self.choices.chance(0.3) else None
        return digest([Var(name) for name in names if name != unused])

    def wide_call(self, scope: Scope) -> tuple[Term, Type]:
        names = [self.fresh("x") for _ in range(self.choices.width())]
        function = abstract([(name, INTEGER) for name in names], self.most_of(names))
        if self.choices.chance(0.4):
            return apply(function, *self.distinct(len(names), scope)), INTEGER
        declared = self.named(function, arrows([INTEGER] * len(names), INTEGER))
        calls = [
            apply(declared.known[0].term, *self.distinct(len(names), scope))
            for _ in range(self.choices.between(1, 2))
        ]
        return declared.around(digest(calls)), INTEGER

    def wide_case(self, scope: Scope) -> tuple[Term, Type]:
        count = self.choices.width()
        branches = tuple(self.distinct(count, scope))
        if self.choices.chance(0.4):
            return Case(INTEGER, number(self.late_index(count)), branches), INTEGER
        name = self.fresh("x")
        table = Lambda(name, INTEGER, Case(INTEGER, Var(name), branches))
        declared = self.named(table, Arrow(INTEGER, INTEGER))
        calls = [Apply(declared.known[0].term, number(self.late_index(count))) for _ in range(3)]
        return declared.around(digest(calls)), INTEGER

    def many_bindings(self, scope: Scope) -> tuple[Term, Type]:
        """All are live at once, and may be captured by one function."""
        names = [self.fresh("x") for _ in range(self.choices.width())]
        body = self.most_of(names)
        if self.choices.chance(0.5):
            closure = self.named(Lambda(self.fresh("x"), INTEGER, body), Arrow(INTEGER, INTEGER))
            body = closure.around(digest([Apply(closure.known[0].term, number(n)) for n in (0, 1)]))
        for name, bound in zip(names, self.distinct(len(names), scope), strict=True):
            body = self.let(name, INTEGER, bound)(body)
        return body, INTEGER

    def long_operand(self, scope: Scope) -> tuple[Term, Type]:
        """Mostly with another that differs only at its end."""
        kind, values = long_constant(self.choices)
        type, (first, second) = type_of_constant(kind), [Constant(kind, each) for each in values]
        if not takers(type) or self.choices.chance(0.4):
            both: Term = Constant(list_of(kind), NIL)
            for each in (first, second):
                both = apply(Builtin("mkCons"), type, each, both)
            return both, type_of_constant(list_of(kind))
        name, position = self.choices.pick(takers(type))
        if self.choices.chance(0.4):
            return self.call(name, (), scope, 1, (position, first))
        if signature(name)[0] == [type, type] and self.choices.chance(0.5):
            return apply(Builtin(name), first, second), signature(name)[1]
        calls = [self.call(name, (), scope, 1, (position, each)) for each in (first, second)]
        items = [self.eliminate(*call, DATA, scope, 1) for call in calls]
        return data_list(items), type_of_constant(DATA_LIST)

    @declaration(1, "polymorphism")
    def uninstantiated_builtin(self, scope: Scope, size: int) -> Declared:
        """It is named before it has all its types."""
        name = self.choices.pick([n for n in CORE if BUILTINS[n].type_arity and BUILTINS[n].total])
        types = [self.constant_type() for _ in range(BUILTINS[name].type_arity)]
        count, type = self.choices.below(len(types)), type_of_builtin(name)
        for each in types[:count]:
            assert isinstance(type, Forall)
            type = instance(type, each)
        declared = self.named(apply(Builtin(name), *types[:count]), type)
        declared.known[0].prefix = types[count:]
        return self.twice(declared, 0.3)

    def mentions(self, type: Type) -> list[Callable[[Term, Type], Term]]:
        """Ways to write a type somewhere in a term, whose own type and meaning stay."""
        unused, other = self.fresh("u"), self.fresh("b")
        identity = Lambda(unused, type, Var(unused))

        def in_error(term: Term, goal: Type) -> Term:
            failing = Apply(Error(Arrow(type, goal)), Error(type))
            return self.instead_of(failing, term, goal)

        return [
            lambda term, _: self.let(unused, Arrow(type, type), identity)(term),
            lambda term, _: Instantiate(TypeAbs(other, STAR, term), type),
            *[in_error] * self.allowed("failure"),
        ]

    def mentioning(self, name: str, term: Term, goal: Type) -> Term:
        return self.choices.pick(self.mentions(TypeVar(name)))(term, goal)

    @production(2, "polymorphism")
    def barely_polymorphic(self, goal: Type, scope: Scope, size: int) -> Term | None:
        """A type variable that a subterm mentions, and the subterm's type does not."""
        if not scope.type_variables:
            return None
        term = self.term(goal, scope, size // 2)
        return self.mentioning(self.choices.pick(scope.type_variables), term, goal)

    @declaration(2, "polymorphism")
    def phantom(self, scope: Scope, size: int) -> Declared:
        """Under a type's binder, a binding that nothing but one mention of the type holds there."""
        name, parameter = self.fresh("a"), self.fresh("x")
        type = self.choices.pick([INTEGER, INTEGER, Arrow(INTEGER, INTEGER)])
        outside = scope if self.choices.chance(0.4) else Scope()
        held = self.named(self.mentioning(name, self.introduce(type, outside, 2), type), type)
        inner = scope.with_type_variable(name)
        takes = self.choices.pick([INTEGER, UNIT, None])
        known = [Known(Var(parameter), takes)] if takes else []
        body = self.body_of(held, INTEGER, inner.plus(known), size // 2)
        body = Lambda(parameter, takes, body) if takes else body
        return self.over_type(name, body, Arrow(takes, INTEGER) if takes else INTEGER)

    def over_type(self, name: str, body: Term, type: Type) -> Declared:
        """A term that is abstracted over a type which its own type does not mention."""
        if self.choices.chance(0.3):
            return self.named(Instantiate(TypeAbs(name, STAR, body), INTEGER), type)
        return self.twice(self.named(TypeAbs(name, STAR, body), Forall(name, STAR, type)), 0.4)
