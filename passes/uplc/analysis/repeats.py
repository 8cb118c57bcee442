"""Finding the subterms that are alike but for their free variables and their constants."""

from collections import defaultdict
from collections.abc import Hashable
from typing import NamedTuple

from ....dialects.core import Term
from ....dialects.uplc import Apply, Builtin, Constant, Constr, Delay, Force, Lambda, Var
from .idioms import parts_of

_SMALLEST = 6


class Place(NamedTuple):
    term: Term
    start: int
    """Its number among all the nodes, parents first."""


class Repeats:
    def __init__(self, body: Term) -> None:
        self.nodes: list[Term] = []
        self.binders: dict[str, int] = {}
        """The number of each λ."""
        self._shapes: dict[Hashable, int] = {}
        self._places: defaultdict[int, list[Place]] = defaultdict(list)
        self._visit(body, is_whole=False)

    def groups(self) -> list[list[Place]]:
        """Terms of one shape, the largest first."""
        found = [places for places in self._places.values() if len(places) > 1]
        return sorted(found, key=lambda places: -places[0].term.size)

    def _visit(self, term: Term, is_whole: bool) -> int:
        """A function that is applied, or one that takes a further parameter, is not whole."""
        start, kind = len(self.nodes), type(term)
        self.nodes.append(term)
        if kind is Var or kind is Constant:
            return -1
        if type(term) is Apply:
            shape = self._visit(term.function, False), self._visit(term.argument, True)
        elif type(term) is Lambda:
            self.binders[term.name] = start
            shape = kind, self._visit(term.body, type(term.body) is not Lambda)
        elif type(term) is Force:
            shape = kind, self._visit(term.term, False)
        elif type(term) is Builtin:
            shape = term.name
        else:
            tag = term.tag if type(term) is Constr else None
            shape = kind, tag, *[self._visit(child, True) for child in parts_of(term)]
        number = self._shapes.setdefault(shape, len(self._shapes))
        if is_whole and term.size >= _SMALLEST and kind is not Delay:
            self._places[number].append(Place(term, start))
        return number

    def atoms(self, place: Place) -> tuple[tuple[int, ...], list[Term]]:
        """For each variable and constant, which λ inside binds it, or else -1; and those others."""
        wiring: list[int] = []
        outside: list[Term] = []
        for node in self.nodes[place.start : place.start + place.term.size]:
            if type(node) is Var and self.binders[node.name] >= place.start:
                wiring.append(self.binders[node.name] - place.start)
            elif type(node) is Var or type(node) is Constant:
                wiring.append(-1)
                outside.append(node)
        return tuple(wiring), outside
