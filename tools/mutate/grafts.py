"""New terms for a program of any dialect, taken from other programs."""

from collections.abc import Callable
from contextlib import suppress
from functools import cached_property
from itertools import pairwise
from typing import Any

from ...dialects.core import (
    DeclarationError,
    Node,
    Program,
    free_variables,
    freshen,
    substitute,
    walk,
)
from ...dialects.core.forms.node import TERMS
from ..reduce.places import Place, places
from .nodes import Mutator

_LARGEST_GRAFT, _FRAMES_TRIED = 40, 6
_HOLE = "`hole"


def _is_loud(node: Node) -> bool:
    return any(getattr(each, "name", None) == "trace" for each in walk(node))


def _places(program: Program) -> list[Place]:
    return places(program, unique=True)


def _frames(program: Program) -> list[tuple[Place, Node, bool]]:
    """The body of each small binding, the binding, and whether it may log."""
    found: list[tuple[Place, Node, bool]] = []
    for place in program.analysis(_places):
        if not (place.node.shape.binders and place.below):
            continue
        *others, body = place.below
        if (
            others
            and body.type == place.type
            and place.node.size - body.node.size <= _LARGEST_GRAFT
        ):
            found.append((body, place.node, any([_is_loud(each.node) for each in others])))
    return found


class Grafts:
    def __init__(self, mutator: Mutator, donor: Callable[[], Program]) -> None:
        self._mutator, self._choices, self._donor = mutator, mutator.choices, donor
        forms = mutator.program.dialect.forms
        self._variable: Any = next((f for f in forms if f.shape.variable == TERMS), None)

    @cached_property
    def _stock(self) -> list[tuple[Place, dict[str, Any]]]:
        """Terms, each with the types of its program's variables."""
        own, donor = self._mutator.program, self._donor()
        found = [(place, own.typing.variables) for place in self._mutator.places]
        if donor.dialect == own.dialect:
            found += [(place, donor.typing.variables) for place in donor.analysis(_places)]
        return found

    def disguised(self, place: Place, form: type[Node] | None = None) -> Node | None:
        """The term at a place, under a binding from another program. That often has an effect."""
        donor, wants_noise = self._donor(), self._choices.chance(0.7)
        frames = [
            (body, binding, is_loud)
            for body, binding, is_loud in donor.analysis(_frames)
            if isinstance(binding, form or place.sort) and isinstance(place.node, body.sort)
        ]
        frames = [each for each in frames if each[2] and wants_noise] or frames
        for body, binding, _ in self._choices.shuffled(frames)[:_FRAMES_TRIED]:
            # Its binders get new names, so that they capture nothing of the term.
            frame = freshen(binding, self._mutator.program.names.copy())
            framed, types = body.put(place.node, frame), donor.typing.variables
            if isinstance(framed, place.sort) and (
                node := self._rehomed(framed, types, place, place.node)
            ):
                return node
        return None

    def of_form(self, place: Place, form: type[Node] | None) -> Node | None:
        """The program with a term of this form at a place. It often holds what stood there."""
        if self._choices.chance(0.4) and (framed := self.disguised(place, form)):
            return place.holding(framed)
        stock = [e for e in self._stock if isinstance(e[0].node, form or place.sort)]
        keeps = self._choices.chance(0.6)
        if form is None and self._choices.chance(0.4):
            stock = [
                each for each in stock if each[0].node.size <= 8 and _is_loud(each[0].node)
            ] or stock
        if keeps:
            stock = [each for each in stock if self._sockets(each[0], place)] or stock
        small = [each for each in stock if each[0].node.size <= _LARGEST_GRAFT]
        alike = [each for each in small if each[0].type == place.type]
        if not stock:
            return None
        graft, types = self._choices.pick(alike or small or stock)
        if not (keeps and (sockets := self._sockets(graft, place))):
            node = self._rehomed(graft.node, types, place)
            return node and place.holding(node)
        # The old term comes in last, so that the graft's binders capture nothing of it.
        socket = self._choices.pick(sockets)
        if self._variable is None or not issubclass(self._variable, socket.sort):
            node = self._rehomed(socket.put(place.node, graft.node), types, place, place.node)
            return node and place.holding(node)
        node = self._rehomed(socket.put(self._variable(_HOLE), graft.node), types, place)
        return node and place.holding(substitute(node, {_HOLE: place.node}))

    def alone(self, place: Place) -> Node | None:
        """The program cut down to the term at a place, and the bindings that it needs."""
        term, ancestry = place.node, place.ancestry()
        with suppress(DeclarationError):
            for inner, outer in pairwise(ancestry):
                needed = free_variables(term) & {name for _, name in inner.bound_here()}
                is_binding = outer.gives_result and inner.gives_result
                if needed and self._choices.chance(0.4 if is_binding else 0.8):
                    term = self._closed(term, sorted(needed))
                    needed &= free_variables(term)
                is_redex = inner.slot == "function" and inner.node.shape.binders
                is_kept = is_redex and term.shape.binders and term is not place.node
                if needed or is_kept or not isinstance(term, outer.sort) or not outer.parent:
                    fits = isinstance(term, self._mutator.program.dialect.root)
                    term = term if fits and not (needed or is_kept) else inner.put(term, outer.node)
        return term

    def _closed(self, term: Node, names: list[str]) -> Node:
        """With small closed terms for these variables."""
        types = self._mutator.program.typing.variables
        small = [p for p, _ in self._stock if p.node.size < 8 and not free_variables(p.node)]
        for name in names:
            fitting = [p for p in small if p.type == types.get(name) and p.slot != "function"]
            with suppress(DeclarationError):
                term = (
                    substitute(term, {name: self._choices.pick(fitting).node}) if fitting else term
                )
        return term

    def _sockets(self, graft: Place, place: Place) -> list[Place]:
        return [c for c in graft.below if c.type == place.type and isinstance(place.node, c.sort)]

    def _rehomed(
        self, node: Node, types: dict[str, Any], place: Place, own: Node | None = None
    ) -> Node | None:
        """With variables that are in scope at the place, in place of its free ones."""
        scope, known = place.in_scope(), self._mutator.program.typing.variables
        renaming: dict[str, Node] = {}
        for name in sorted(free_variables(node) - {_HOLE, *(free_variables(own) if own else ())}):
            fitting = [each for each in scope if known.get(each) == types.get(name)]
            if not (fitting and self._variable):
                return None
            renaming[name] = self._variable(self._choices.pick(fitting[:6]))
        return substitute(node, renaming)
