"""New terms for a program of a dialect that extends Fωμ, made by its generator where they go."""

from __future__ import annotations

from typing import cast

from ...dialects.core import Node, Term, Type, free_type_variables, free_variables, substitute
from ...dialects.core.forms.node import TERMS, TYPES
from ...dialects.fomega import (
    STAR,
    UNIT_VALUE,
    Apply,
    Arrow,
    Error,
    Forall,
    Lambda,
    TypeAbs,
    Var,
    as_constant_type,
    normalise,
)
from ...dialects.fomega.generate.scope import Known, Scope
from ...dialects.fomega.generate.types import DATA, UNIT
from ...dialects.fomega.generate.whole import GENERATORS, FomegaGenerator
from ..reduce.places import Place
from .nodes import Mutator
from .placing import free_names, outwards

_MOST_KNOWN, _LARGEST_TYPE = 12, 60


class Growth:
    def __init__(self, mutator: Mutator, generator: FomegaGenerator) -> None:
        self._generator, self._choices = generator, mutator.choices
        self._typing, names = mutator.program.typing, mutator.program.names
        generator.taken = {*names.taken[TERMS], *names.taken[TYPES]}

    @classmethod
    def of(cls, mutator: Mutator) -> Growth | None:
        dialect = mutator.program.dialect
        while dialect is not None:
            if dialect.generator:
                dialect.generator_module()
                kind = GENERATORS.get(dialect)
                if kind is not None:
                    return cls(mutator, kind(mutator.choices, ()))
            dialect = dialect.base
        return None

    def _scope(self, place: Place) -> Scope:
        """Recursive functions and constructors are left out: the generator knows their limits."""
        scope, known = Scope(), list[Known]()
        for inner in reversed(place.ancestry()):
            if not (inner.parent and (bound := inner.bound_here())):
                continue
            outer = inner.parent.scoped
            scope = self._generator.entering(outer, scope)
            for space, name in () if outer.shape.binders[0].is_child else bound:
                if space == TYPES and self._typing.kinds.get(name) is STAR:
                    scope = scope.with_type_variable(name)
                elif space == TERMS and (type := self._typing.variables[name]).size < _LARGEST_TYPE:
                    known.append(Known(Var(name), normalise(type), uses=1))
        return scope.plus(known[-_MOST_KNOWN:])

    def of_form(self, place: Place, form: type[Node] | None) -> Node | None:
        """The program with a term of this form at a place, or else with any other term there."""
        if not (isinstance(place.type, Type) and isinstance(place.node, Term)):
            return None
        if place.type.size >= _LARGEST_TYPE and form is None:
            return None
        type, scope = normalise(place.type), self._scope(place)
        if form is None and self._choices.chance(0.15):
            return self._named_outside(place, type, is_loud=True)
        if (
            form is None
            and self._choices.chance(0.15)
            and (made := self._with_loud_variable(place))
        ):
            return made
        if form is None:
            return place.holding(self._another(place.node, type, scope))
        if form is Var and self._choices.chance(0.5):
            return self._named_outside(place, type, is_loud=self._choices.chance(0.4))
        made = self._generator.of_form(form, place.node, type, scope)
        return made and place.holding(made)

    def disguised(self, place: Place) -> Node | None:
        """A term with the value of the one at a place, unless it fails. It may log."""
        is_typed = isinstance(place.type, Type) and place.type.size < _LARGEST_TYPE
        if not (is_typed and isinstance(place.node, Term)):
            return None
        return self._generator.with_effect(place.node, normalise(place.type), self._scope(place))

    def _another(self, term: Term, type: Type, scope: Scope) -> Term:
        generator, size = self._generator, self._choices.between(2, 6)
        names = [*[each.name for each in scope.formers if not each.kinds], *scope.type_variables]
        mentioned = names and self._choices.pick([*names, *names[-1:] * len(names)])
        return self._choices.weighted(
            [
                (3, lambda: generator.with_trace(term, type)),
                (3, lambda: generator.with_effect(term, type, scope)),
                (1, lambda: Error(type)),
                (3, lambda: generator.term(type, scope, 1)),
                (2, lambda: generator.effect_or_term(type, scope, size)),
                (2, lambda: generator.under([Known(term, type)], type, scope, size)),
                (1, lambda: generator.body_of(generator.named(term, type), type, scope, size)),
                (8 * bool(mentioned), lambda: generator.mentioning(str(mentioned), term, type)),
            ]
        )()

    def _named_outside(self, place: Place, type: Type, is_loud: bool = False) -> Node:
        """A variable at the place, or a call of one, which is bound some way further out."""
        generator, choices, name = self._generator, self._choices, self._generator.fresh("x")
        bound = generator.with_trace(place.node, type) if is_loud else place.node
        use, let = Var(name), generator.lazy_let if is_loud else generator.let
        if is_loud and choices.chance(0.3):
            use, let = Apply(use, UNIT_VALUE), generator.let
            bound, type = Lambda(generator.fresh("u"), UNIT, bound), Arrow(UNIT, type)
        outer, whole = outwards(place, use, choices.between(2, 8))
        body = cast(Term, whole)
        if isinstance(outer.type, Type) and choices.chance(0.25):  # so that nothing is known of it
            function = generator.named(Lambda(name, type, body), Arrow(type, outer.type))
            return outer.holding(function.around(Apply(function.known[0].term, bound)))
        return outer.holding(let(name, type, bound)(body))

    def _with_loud_variable(self, place: Place) -> Node | None:
        """Each mention of some variable of the term logs, wherever it stands."""
        needed = free_variables(place.node)
        bound = [
            (body, name)
            for body in place.ancestry()
            for space, name in body.bound_here()
            if space == TERMS and name in needed and isinstance(body.node, Term)
        ]
        if not bound:
            return None
        (body, name), loud = self._choices.pick(bound), self._generator.fresh("x")
        type = self._typing.variables[name]
        let = self._generator.lazy_let(loud, type, self._generator.with_trace(Var(name), type))
        return body.holding(let(substitute(body.node, {name: Var(loud)})))

    def alone(self, place: Place) -> Term | None:
        """A small program that is sure to evaluate the term at a place, and to show its value.

        What the term needs is bound as it was, or to new values.
        """
        while place.parent and not (isinstance(place.node, Term) and isinstance(place.type, Type)):
            place = place.parent
        if place.type is None or place.type.size >= _LARGEST_TYPE:
            return None
        term, type = place.node, normalise(place.type)
        for inner in place.ancestry():
            needed = free_names(term) | free_names(type)
            if inner.parent and (bound := [each for each in inner.bound_here() if each in needed]):
                term, type = self._bound(term, type, inner, inner.parent, bound)
        return self._shown(term, type, Scope())[0]

    def _bound(
        self, term: Term, type: Type, inner: Place, outer: Place, bound: list[tuple[int, str]]
    ) -> tuple[Term, Type]:
        generator, scope = self._generator, self._scope(inner)
        types = Scope(formers=scope.formers)
        is_let = inner.slot == "body" and inner.type == outer.type and isinstance(outer.node, Term)
        if hasattr(outer.node, "datatypes"):
            term, type = self._shown(term, type, types)
            return inner.put(term, outer.node), type  # pyright: ignore[reportReturnType]
        keeps = is_let and (outer.node.shape.binders[0].is_child or self._choices.chance(0.5))
        if keeps and all(space == TERMS for space, _ in bound):
            return inner.put(term, outer.node), type  # pyright: ignore[reportReturnType]
        for space, name in reversed(bound):
            if space == TYPES:
                kind = self._typing.kinds[name]
                term, type = TypeAbs(name, kind, term), Forall(name, kind, type)
                continue
            given = normalise(self._typing.variables[name])
            is_abstract = free_type_variables(given) - {each.name for each in scope.formers}
            if is_abstract or self._choices.chance(0.3):
                term, type = Lambda(name, given, term), Arrow(given, type)
            else:
                value = generator.effect_or_term(given, types, self._choices.pick((1, 1, 3)))
                term = generator.let(name, given, value)(term)
        return term, type

    def _shown(self, term: Term, type: Type, scope: Scope) -> tuple[Term, Type]:
        result = type
        while isinstance(result, Arrow) and as_constant_type(result.domain):
            result = result.codomain
        if as_constant_type(result) and (result is type or self._choices.chance(0.5)):
            return term, type
        return self._generator.eliminate(term, type, DATA, scope, 1), DATA
