"""Adding to a program that exists: a term of a wanted form, in place of a given one."""

from collections.abc import Callable, Sequence

from ...core import Node, Term, Type
from ..syntax import Apply, Case, Error, Instantiate, Lambda, TypeAbs, Unwrap, Var, Wrap, apply
from ..types import STAR, Arrow, TypeLambda, arrows
from .builtins import number
from .failures import failing_call
from .scope import Known, Scope
from .scott import ScottGenerator
from .types import BOOL, INTEGER, UNARY

_ATTEMPTS = 12


class FormGenerator(ScottGenerator):
    wrappers: Sequence[type[Node]] = (Apply, Instantiate, Unwrap, Case)
    """Those that `around` can put around any term."""

    def entering(self, binder: Node, scope: Scope) -> Scope:
        """The scope under a binder that this generator did not make, less its variables."""
        return scope

    def of_form(self, form: type[Node], term: Term, type: Type, scope: Scope) -> Term | None:
        """One of the same type as `term`, which it mostly holds."""
        if self.choices.chance(0.5) and (made := self.around(form, term, type, scope)):
            return made
        for _ in range(_ATTEMPTS):
            inner, size = scope.plus([Known(term, type)]), self.choices.pick((1, 2, 4, 6))
            way = self.choices.pick([self.introduce, self.term, self.any_idiom])
            if isinstance(made := way(type, inner, size), form):
                return made
        return self.around(form, term, type, scope)

    def effect_or_term(self, goal: Type, scope: Scope, size: int) -> Term:
        if self.choices.chance(0.08) and not {*self.without} - {"datatype results"}:
            return self.with_effect(self.term(goal, scope, size - 1), goal, scope, self.risk)
        return super().effect_or_term(goal, scope, size)

    def with_effect(self, term: Term, type: Type, scope: Scope, risk: float = 0.2) -> Term:
        """The term, with an effect in some place where an analysis may overlook it."""
        choices, x = self.choices, self.fresh("x")
        call, result = failing_call(choices) if choices.chance(risk) else self.any_call(scope, 0)
        loud = self.with_trace(term, type)
        late = self.with_trace(Lambda(x, INTEGER, term), Arrow(INTEGER, type))
        other = self.inspectable_type(scope)
        ways: list[Callable[[], Term | None]] = [
            lambda: loud,
            lambda: self.instead_of(term, loud, type),
            lambda: self.take_apart(
                self.introduce(other, scope, 0), other, type, scope.plus([Known(loud, type)]), 0
            ),
            lambda: self.named(call, result).around(term),
            lambda: self.named(self.with_trace(call, result), result).around(term),
            lambda: self.body_of(self.named(loud, type), type, scope, 1),
            lambda: self._called(Lambda(x, INTEGER, loud), 1, type),
            lambda: self._called(Lambda(self.fresh("x"), INTEGER, late), 2, type),
            lambda: self.around(choices.pick(self.wrappers), loud, type, scope),
        ]
        if isinstance(type, Arrow):
            called = self.with_trace(Apply(term, Var(x)), type.codomain)
            ways += [lambda: Lambda(x, type.domain, called)] * 2
        return choices.pick(ways)() or loud

    def _called(self, function: Term, count: int, result: Type) -> Term:
        declared = self.named(function, arrows([INTEGER] * count, result))
        if self.choices.chance(0.5):
            return apply(function, *map(number, range(count)))
        return declared.around(apply(declared.known[0].term, *map(number, range(count))))

    def lazy_let(self, name: str, type: Type, bound: Term) -> Callable[[Term], Term]:
        """If the dialect has one."""
        return self.let(name, type, bound)

    def around(self, form: type[Node], term: Term, type: Type, scope: Scope) -> Term | None:
        """The plainest way to make the form, if it can have any type."""
        if form is Apply:
            name = self.fresh("x")
            if self.choices.chance(0.5):
                return Apply(Lambda(name, type, Var(name)), term)
            return Apply(Lambda(name, INTEGER, term), self.effect_or_term(INTEGER, scope, 1))
        if form is Instantiate:
            return Instantiate(TypeAbs(self.fresh("a"), STAR, term), INTEGER)
        if form is Unwrap:
            pattern = TypeLambda(self.fresh("rec"), UNARY, TypeLambda(self.fresh("a"), STAR, type))
            return Unwrap(Wrap(pattern, INTEGER, term))
        if form is Case:
            branches = tuple(self.choices.shuffled([term, self.effect_or_term(type, scope, 1)]))
            scrutinee = self.choices.pick([number(0), self.effect_or_term(BOOL, scope, 2)])
            return Case(type, scrutinee, branches)
        return Error(type) if form is Error else None
