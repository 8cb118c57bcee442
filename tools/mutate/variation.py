"""The next program to try a pass on: a well-typed variant of one that did something rare."""

import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import islice

from ...dialects.core import DeclarationError, LamellaError, Node, Program, deep, free_variables
from ...dialects.core.generate.choices import Choices
from ..reduce.places import Place
from .grafts import Grafts
from .growth import Growth
from .nodes import Mutator
from .placing import with_all
from .untyped import UntypedGrowth
from .wishes import Wish, granting, subtree, wished_forms, wished_place

_ATTEMPTS, _MOST_CHECKS = 20, 8
_NEAR = 3
_FRAMES, _FRAMES_FOR_A_NODE = 3000, 10


def _growth(mutator: Mutator) -> Growth | UntypedGrowth | None:
    is_untyped = mutator.program.dialect.name == "uplc"
    return UntypedGrowth(mutator) if is_untyped else Growth.of(mutator)


class Variation:
    """`accepts` says which programs may be tried, and `donor` gives another of the dialect."""

    def __init__(
        self, choices: Choices, accepts: Callable[[Program], bool], donor: Callable[[], Program]
    ) -> None:
        self._choices, self._accepts, self._donor = choices, accepts, donor

    @deep()
    def of(self, program: Program, focus: int | None, wish: Wish | None) -> Program | None:
        """`focus` is the position of the node at which the rare thing happened."""
        outer = sys.getrecursionlimit()
        sys.setrecursionlimit(min(outer, _FRAMES + _FRAMES_FOR_A_NODE * program.size))
        try:
            return self._varied(program, focus, wish)
        except (RecursionError, LamellaError):  # a real program may have a type with no values
            return None
        finally:
            sys.setrecursionlimit(outer)

    def _varied(self, program: Program, focus: int | None, wish: Wish | None) -> Program | None:
        choices, mutator = self._choices, Mutator(program, self._choices)
        if focus is not None and (nest := self._nest(mutator, focus, wish)):
            return self._first(program, [nest])
        is_isolating = focus is not None and choices.chance(0.5)
        changed = self._first(program, self._granting(wish, mutator)) if wish else None
        if changed is None and not (is_isolating and choices.chance(0.3)):
            changed = self._first(program, self._edits(mutator, focus, is_isolating))
        if focus is None or not is_isolating:
            return changed
        mutator = Mutator(changed, choices) if changed else mutator
        if focus >= len(mutator.places):
            return changed
        maker = Growth.of(mutator) or Grafts(mutator, self._donor)
        alone = (maker.alone(mutator.places[focus]) for _ in range(2))
        return self._first(program, alone) or changed

    def _nest(self, mutator: Mutator, focus: int, wish: Wish | None) -> Node | None:
        """At times, a new program with the same forms around the focus."""
        choices, growth, top = self._choices, _growth(mutator), mutator.places[focus]
        if not isinstance(growth, UntypedGrowth):
            return None
        if wish and wish.kind == "form" and wish.new:
            forms = wished_forms(wish, place := wished_place(wish, mutator), mutator)
            is_wanted = forms and choices.chance(0.3)
            return growth.nested(top, place, choices.pick(forms)) if is_wanted else None
        place = top
        for _ in range(_NEAR):
            place = choices.pick(place.below or [place])
        return growth.nested(top, place, None) if not wish and choices.chance(0.15) else None

    def _granting(self, wish: Wish, mutator: Mutator) -> Iterator[Node | None]:
        if wish.kind != "effects":
            return granting(wish, mutator, self._builder(mutator))
        among = [mutator.places[int(at)] for at in wish.new]
        return self._with_effects(mutator, among or self._places(mutator, wish.focus, inside=True))

    def _with_effects(self, mutator: Mutator, among: Sequence[Place]) -> Iterator[Node | None]:
        """In one of these places, or in many: a program that logs more shows no less."""
        choices, build = self._choices, self._builder(mutator)
        maker = _growth(mutator) or Grafts(mutator, self._donor)
        while True:
            chosen = choices.shuffled(among)
            if choices.chance(0.45):
                yield build(chosen[0], None)
            else:
                made = {each: maker.disguised(each) for each in chosen[: choices.pick((1, 3, 6))]}
                yield with_all(mutator.places[0], {p: node for p, node in made.items() if node})

    def _first(self, original: Program, roots: Iterable[Node | None]) -> Program | None:
        with suppress(DeclarationError):  # a node of the wrong sort
            fresh = (r for r in islice(roots, _ATTEMPTS) if r is not None and r != original.root)
            for root in islice(fresh, _MOST_CHECKS):
                program = Program(original.dialect, root, settings=original.settings)
                if self._accepts(program):
                    return program
        return None

    def _builder(self, mutator: Mutator) -> Callable[[Place, type[Node] | None], Node | None]:
        growth, grafts = _growth(mutator), Grafts(mutator, self._donor)

        def build(place: Place, form: type[Node] | None) -> Node | None:
            with suppress(DeclarationError):
                grown = growth and growth.of_form(place, form)
                return grown or (grafts.of_form(place, form) if form or not growth else None)
            return None

        return build

    def _edits(self, mutator: Mutator, focus: int | None, inside: bool) -> Iterator[Node | None]:
        choices, build = self._choices, self._builder(mutator)
        while True:
            place = choices.pick(self._places(mutator, focus, inside))
            if choices.chance(0.5):
                yield build(place, None)
            else:
                mutant = mutator.mutant([place, *place.below])
                yield mutant and mutant.program.written

    def _places(self, mutator: Mutator, focus: int | None, inside: bool) -> Sequence[Place]:
        """Mostly just below the focus; or further down; or where its variables are bound."""
        if focus is None:
            return mutator.places
        near = level = [mutator.places[focus]]
        for _ in range(_NEAR):
            level = [child for place in level for child in place.below]
            near = [*near, *level]
        used = free_variables(near[0].node)
        definitions = [
            sibling
            for place in near[0].ancestry()
            if place.parent and any(name in used for _, name in place.bound_here())
            for sibling in place.parent.below
            if sibling is not place
        ]
        outside = [] if inside else [definitions, near[0].ancestry()[1:_NEAR], mutator.places]
        regions = [near[0].below, near[1:], near, subtree(mutator, focus), *outside]
        return self._choices.pick([each for each in regions if each])
