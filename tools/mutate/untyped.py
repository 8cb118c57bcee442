"""New terms for a program of UPLC, where no type says what may stand in a place."""

from __future__ import annotations

from itertools import count
from typing import cast

from ...dialects.core import Node, Term
from ...dialects.core.forms.node import TERMS
from ...dialects.uplc import Apply, Constant, Delay, Force, Lambda, Var, target_of
from ...dialects.uplc.generate.building import let
from ...dialects.uplc.generate.nests import Given, Nests
from ..reduce.places import Place
from .nodes import Mutator
from .placing import outwards

_ATTEMPTS, _DEEPEST, _LARGEST = 40, 4, 80


class UntypedGrowth:
    def __init__(self, mutator: Mutator) -> None:
        self._choices, self._program = mutator.choices, mutator.program
        taken = mutator.program.names.taken[TERMS]
        self._names = (name for n in count() if (name := f"n{n}") not in taken)

    def _nests(self) -> Nests:
        return Nests(self._choices, target_of(self._program), self._names.__next__)

    def disguised(self, place: Place, form: type[Node] | None = None) -> Term | None:
        """A term with the value of the one at a place, unless it fails. It may log."""
        if not isinstance(place.node, Term):
            return None
        for _ in range(_ATTEMPTS):
            size, route = self._choices.pick((2, 2, 3, 4, 6)), [form] if form else []
            nests, is_loud = self._nests(), self._choices.chance(0.3 if form else 0.6)
            made = nests.term(
                Given(nests.traced(place.node) if is_loud else place.node), (), size, route
            )
            is_small = made.size < place.node.size + _LARGEST
            if is_small and made is not place.node and isinstance(made, form or Term):
                return made
        return None

    def of_form(self, place: Place, form: type[Node] | None) -> Node | None:
        """The program with a term of this form at a place, or else with any other term there."""
        if not isinstance(term := place.node, Term):
            return None
        if form is Var or (form is None and self._choices.chance(0.15)):
            return self._named_outside(place)
        if form is Lambda and self._choices.chance(0.5):
            return place.holding(Lambda(name := next(self._names), Apply(term, Var(name))))
        if form is Delay and self._choices.chance(0.5):
            return place.holding(Delay(Force(term)))
        if form is None and self._choices.chance(0.4):
            misfit, unused = self._nests().misfit(), next(self._names)
            return place.holding(self._choices.pick([misfit, Apply(Lambda(unused, term), misfit)]))
        if form is Constant or (form is None and self._choices.chance(0.15)):
            nests = self._nests()
            return place.holding(nests.term(nests.type([form] if form else []), (), 2 * (not form)))
        made = self.disguised(place, form)
        return made and place.holding(made)

    def _named_outside(self, place: Place) -> Node:
        name, bound = (
            next(self._names),
            self.disguised(place) if self._choices.chance(0.3) else None,
        )
        inner, body = outwards(place, Var(name), self._choices.between(2, 6))
        function: Term = Lambda(name, cast(Term, body))
        if self._choices.chance(0.5):  # so that nothing is known of it
            function = let(name, function, Var(name))
        return inner.holding(Apply(function, bound or place.node))

    def nested(self, top: Place, place: Place, form: type[Node] | None) -> Node | None:
        """A new program with the forms that lead from `top` down to a place, and this one there.

        An edit cannot give a field or an argument another type, since its users would not follow.
        """
        path = place.ancestry()
        path = path[: path.index(top) + 1] if top in path else path
        path = [each for each in reversed(path[:_DEEPEST]) if isinstance(each.node, Term)]
        if not path:
            return None
        route: list[type[Node]] = [each.node.__class__ for each in path]
        route[-1] = form or route[-1]
        for _ in range(_ATTEMPTS):
            nests = self._nests()
            made = nests.term(its := nests.type(route), (), len(route), route)
            if made.size < _LARGEST and _follows(made, route, [each.slot for each in path[1:]]):
                return self._program.root.set(body=nests.shown(made, its))
        return None


def _follows(term: Node, route: list[type[Node]], slots: list[str]) -> bool:
    if type(term) is not route[0] or not slots:
        return type(term) is route[0]
    held = getattr(term, slots[0])
    children = [held] if isinstance(held, Node) else held
    return any([_follows(each, route[1:], slots[1:]) for each in children])
