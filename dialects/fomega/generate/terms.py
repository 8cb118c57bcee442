"""Making a term of a given type, and using a given term: see "Using what is in scope".

`size` is a budget. At 1 and below, only what the goal needs is made, and what keeps a variable
from going unused; each such use takes the budget further down, to a floor where it stops.
"""

import typing
from collections.abc import Callable, Collection, Sequence
from functools import cache
from typing import Any

from ...core import Kind, Term, Type
from ...core.generate.choices import Choices
from ..normal import same_type, unfold
from ..syntax import Apply, Error, Instantiate, Lambda, Unwrap, Var, Wrap, abstract
from ..types import STAR, Arrow, Forall, IFix, KindArrow, TypeLambda, TypeVar
from .scope import Declared, Known, Scope
from .types import INTEGER, TypeGenerator, instance

Method = typing.TypeVar("Method", bound=Callable[..., Any])
_FLOOR = -1
_LARGEST_TYPE_ARGUMENT = 12


def _marker(role: str) -> Callable[..., Callable[[Method], Method]]:
    def with_weight(weight: int, feature: str = "") -> Callable[[Method], Method]:
        def mark(method: Method) -> Method:
            method.__dict__[role] = (weight, feature)
            return method

        return mark

    return with_weight


production = _marker("production")
"""Marks a method `(goal, scope, size)` that gives a term of type `goal`, or None."""
declaration = _marker("declaration")
"""Marks a method `(scope, size)` that gives a `Declared`."""


@cache
def _marked(generator: type, role: str) -> list[tuple[str, int, str]]:
    methods = [each for owner in reversed(generator.__mro__) for each in vars(owner).items()]
    return [(name, *vars(m)[role]) for name, m in methods if role in getattr(m, "__dict__", ())]


def less(size: int, spent: int) -> int:
    return max(size - spent, min(size, 0))


def unfolded(fixpoint: IFix) -> Type | None:
    pattern = fixpoint.pattern
    if isinstance(pattern, TypeLambda) and isinstance(pattern.kind, KindArrow):
        return unfold(fixpoint, pattern.kind.domain)
    return None


class TermGenerator(TypeGenerator):
    def __init__(self, choices: Choices, without: Collection[str]) -> None:
        super().__init__(choices, without)
        self.risk = choices.pick((0, 0, 0, 0.06, 0.25)) * self.allowed("failure")
        """How often a builtin is given an argument that may be outside its domain."""
        self.delays = choices.pick((0, 0, 0.4, 0.9))
        """How often a conditional is `ifThenElse`: a front end tends to keep to one style."""
        self._productions = self._weights("production")
        self._declarations = self._weights("declaration")

    def _weights(self, role: str) -> list[tuple[int, Any]]:
        """Each program has its own bias, so that rare things also occur together."""
        return [
            (self.allowed(feature, weight * self.choices.pick((3, 3, 1, 8))), getattr(self, name))
            for name, weight, feature in _marked(type(self), role)
        ]

    def term(self, goal: Type, scope: Scope, size: int) -> Term:
        while size > 1:
            made = self.choices.weighted(self._productions)(goal, scope, size - 1)
            if made is not None:
                return made
            size -= 1
        fitting = [each for each in scope.known if each.type is goal and not each.prefix]
        unused = [each for each in fitting if not each.uses]
        if unused or (fitting and self.choices.chance(0.5)):
            return self.mention(self.choices.pick(unused or fitting))
        return self.introduce(goal, scope, size)

    def terms(self, goals: Sequence[Type], scope: Scope, size: int) -> list[Term]:
        shares = self.choices.split(size, len(goals))
        return [self.term(goal, scope, share) for goal, share in zip(goals, shares, strict=True)]

    def effect_or_term(self, goal: Type, scope: Scope, size: int) -> Term:
        """For the places where it matters most whether, when and how often a term is evaluated."""
        raise NotImplementedError

    def mentioning(self, name: str, term: Term, goal: Type) -> Term:
        """The term, with this type variable written somewhere in it."""
        raise NotImplementedError

    def any_idiom(self, goal: Type, scope: Scope, size: int) -> Term:
        """Like `term`, but its outermost shape is as likely a rare one as a common one."""
        ways = [(True, way) for weight, way in self._productions if weight]
        ways += [(False, way) for weight, way in self._declarations if weight]
        is_production, way = self.choices.pick(ways)
        if is_production:
            return way(goal, scope, size) or self.term(goal, scope, size)
        return self.body_of(way(scope, size // 2), goal, scope, size // 2)

    def declare(self, scope: Scope, size: int) -> Declared:
        return self.choices.weighted(self._declarations)(scope, size)

    def mention(self, known: Known) -> Term:
        known.uses += 1
        return known.term

    def variable(self, type: Type) -> tuple[str, Known]:
        name = self.fresh("f" if isinstance(type, Arrow | Forall) else "x")
        return name, Known(Var(name), type)

    def let(self, name: str, type: Type, bound: Term) -> Callable[[Term], Term]:
        return lambda body: Apply(Lambda(name, type, body), bound)

    def named(self, term: Term, type: Type) -> Declared:
        name, known = self.variable(type)
        return Declared(self.let(name, type, term), [known])

    def body_of(self, declared: Declared, goal: Type, scope: Scope, size: int) -> Term:
        return declared.around(self.under(declared.known, goal, declared.with_types(scope), size))

    def under(self, known: Sequence[Known], goal: Type, scope: Scope, size: int) -> Term:
        """A term in the scope of new variables, which mostly depends on them all."""
        scope, unused = scope.plus(known), [each for each in known if not each.uses]
        if size <= _FLOOR or not unused:
            return self.term(goal, scope, size)
        if self.choices.chance(0.85 if size <= 1 else 0.3):
            body = self.use(self.choices.pick(unused), goal, scope, size - 1)
        else:
            body = self.term(goal, scope, size)
        for each in unused:
            if not each.uses and self.choices.chance(0.85):
                body = self.mixed(body, each, goal, scope, min(size, 1) - 1)
        return body

    def mixed(self, body: Term, known: Known, goal: Type, scope: Scope, size: int) -> Term:
        """A term that depends on both `body` and `known`, where the goal allows that."""
        raise NotImplementedError

    @production(10)
    def introduce(self, goal: Type, scope: Scope, size: int) -> Term:
        """A term whose outermost form is the one that makes values of the goal."""
        if isinstance(goal, Arrow | Forall):
            return self.function(goal, scope, size)
        if isinstance(goal, IFix) and (content := unfolded(goal)):
            return Wrap(goal.pattern, goal.argument, self.term(content, scope, size))
        fitting = [each for each in scope.known if each.type is goal and not each.prefix]
        return self.mention(self.choices.pick(fitting)) if fitting else Error(goal)

    def function(self, goal: Type, scope: Scope, size: int) -> Term:
        parameters: list[tuple[str, Type | Kind]] = []
        known: list[Known] = []
        while isinstance(goal, Arrow | Forall):
            if isinstance(goal, Forall):
                name = self.fresh("a")
                parameters.append((name, goal.kind))
                scope = scope.with_type_variable(name) if goal.kind is STAR else scope
                goal = instance(goal, TypeVar(name))
            else:
                name, variable = self.variable(goal.domain)
                parameters.append((name, goal.domain))
                known.append(variable)
                goal = goal.codomain
            if size > 1 and self.choices.chance(0.2):  # leaves room for work between two λs
                break
        return abstract(parameters, self.under(known, goal, scope, size))

    @production(14)
    def something_known(self, goal: Type, scope: Scope, size: int) -> Term | None:
        if not scope.known:
            return None
        unused = [each for each in scope.known if not each.uses]
        among = unused[-2:] if unused and self.choices.chance(0.6) else scope.known
        return self.use(self.choices.pick(among), goal, scope, size)

    def use(self, known: Known, goal: Type, scope: Scope, size: int) -> Term:
        term, type = self.mention(known), known.type
        for required in known.prefix:
            if isinstance(type, Forall):
                given = required if isinstance(required, Type) else self.of_kind(type.kind, scope)
                term, type = Instantiate(term, given), instance(type, given)
            elif isinstance(type, Arrow):
                if required is None:
                    argument = self.term(type.domain, scope, size // 3)
                else:
                    argument: Any = required(type.domain, scope) if callable(required) else required
                term, type = Apply(term, argument), type.codomain
        return self.eliminate(term, type, goal, scope, size // 2 if known.prefix else size)

    def eliminate(self, term: Term, type: Type, goal: Type, scope: Scope, size: int) -> Term:
        """A term of type `goal` that is made from `term`."""
        if (size <= 2 or not self.choices.chance(0.3)) and same_type(type, goal):
            return term
        if size > 2 and not isinstance(term, Var) and self.choices.chance(0.12):
            return self.body_of(self.named(term, type), goal, scope, size - 2)
        if isinstance(type, Arrow):
            share = size // self.choices.between(2, 4)
            call = Apply(term, self.term(type.domain, scope, share if size > 0 else size))
            return self.eliminate(call, type.codomain, goal, scope, less(size, max(share, 1)))
        if isinstance(type, Forall):
            argument = self.type_argument(type.kind, goal, scope)
            type = instance(type, argument)
            return self.eliminate(Instantiate(term, argument), type, goal, scope, size)
        if isinstance(type, IFix) and (content := unfolded(type)) and size >= _FLOOR:
            return self.eliminate(Unwrap(term), content, goal, scope, size - 1)
        return self.take_apart(term, type, goal, scope, size)

    def type_argument(self, kind: Kind, goal: Type, scope: Scope) -> Type:
        if kind is STAR and self.choices.chance(0.6):
            return goal if goal.size < _LARGEST_TYPE_ARGUMENT else INTEGER
        return self.of_kind(kind, scope)

    def take_apart(self, term: Term, type: Type, goal: Type, scope: Scope, size: int) -> Term:
        """`eliminate`, for data. All that can be done with an abstract value is to pass it on."""
        takers = [
            (each, each.type.codomain)
            for each in scope.known
            if isinstance(each.type, Arrow) and each.type.domain is type and not each.prefix
        ]
        if takers and size >= _FLOOR:
            taker, result = self.choices.pick(takers)
            return self.eliminate(Apply(self.mention(taker), term), result, goal, scope, size - 1)
        declared = self.named(term, type)
        return declared.around(self.term(goal, scope.plus(declared.known), size - 1))
