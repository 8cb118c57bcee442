"""Adding to a program that exists: a term of a wanted form, in place of a given one."""

from ...core import Node, Term, Type
from ..syntax import Apply, Case, Error, Instantiate, Lambda, TypeAbs, Unwrap, Var, Wrap
from ..types import STAR, TypeLambda
from .builtins import number
from .extremes import ExtremeGenerator
from .scope import Known, Scope
from .types import BOOL, INTEGER, UNARY

_ATTEMPTS = 12


class FormGenerator(ExtremeGenerator):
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
