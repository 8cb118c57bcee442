"""Choosing the next programs from what the last ones did to a pass.

Half are generated, and half of those favour the constants in its source. The rest are variants: of
a program that nearly turned a condition which few have turned, of one that reached a rare probe, or
of one that the pass changed: a near miss, or one with effects in the terms that it asked about.
"""

from collections import Counter, defaultdict, deque
from typing import NamedTuple, TypeAlias

from ...dialects.core.generate.choices import Choices
from ..mutate.wishes import Wish
from .recipes import Recipe
from .source.recorder import ABOUT_EFFECTS
from .verdicts import Verdict

UNGUIDED = 64
"""So many come first that are the same for all passes, and are made once."""
_DEEPEST, _LARGEST = 12, 3000
_RECENT, _WISHES_KEPT = 4, 24
_COMMON = 12
_SCALE = 10**12
_Waiting: TypeAlias = deque[tuple[Recipe, Wish]]


class _Witness(NamedTuple):
    size: int
    recipe: Recipe
    focus: int | None


class Guide:
    def __init__(self, seed: int) -> None:
        self._seed = seed
        self.reached = Counter[str]()
        """For each probe, how many programs have reached it."""
        self._shown = Counter[str]()
        """Of those, the ones that showed a value."""
        self._recent = defaultdict[str, deque[_Witness]](lambda: deque(maxlen=_RECENT))
        self._smallest: dict[str, _Witness] = {}
        self._wishes, self._near_misses, self._questions = _waiting(), _waiting(), _waiting()
        self._granted, self._varied = Counter[str](), Counter[str]()
        self._real: list[Recipe] = []

    @property
    def common(self) -> frozenset[str]:
        """The probes that need no help to be reached."""
        return frozenset(probe for probe, count in self._shown.items() if count >= _COMMON)

    def learn(self, recipe: Recipe, size: int, verdict: Verdict) -> None:
        self.reached.update(verdict.reached.keys())
        self._shown.update(verdict.reached.keys() if verdict.shows else ())
        if not verdict.ends or recipe.depth >= _DEEPEST or size > _LARGEST:
            return
        if recipe.stored is not None:
            self._real.append(recipe)
        for probe, focus in verdict.reached.items():
            witness = _Witness(size, recipe, focus)
            if verdict.shows or self._shown[probe] < _RECENT:
                self._recent[probe].append(witness)
            if probe not in self._smallest or size < self._smallest[probe].size:
                self._smallest[probe] = witness
        choices = Choices.seeded(self._seed, recipe.number, "wishes")
        for probe, wishes in verdict.wishes.items():
            self._wishes[probe].append((recipe, choices.pick(wishes)))
        if verdict.shows and verdict.changed and recipe.depth < _DEEPEST // 2:
            for site, nodes in verdict.questions.items():
                self._questions[site].append((recipe, Wish("effects", None, tuple(nodes))))
            for site, wishes in verdict.near_misses.items():
                self._near_misses[site] += [(recipe, choices.pick(wishes)) for _ in wishes[:4]]

    def recipe(self, number: int) -> Recipe:
        if number < UNGUIDED or number % 4 < 2:
            return Recipe(number, is_aimed=number >= UNGUIDED and number % 4 == 1)
        choices = Choices.seeded(self._seed, number, "guide")
        if self._real and (not self._smallest or choices.chance(0.15)):
            return Recipe(number, True, choices.pick(self._real))
        if found := self._wish(choices):
            return Recipe(number, True, found[0], found[1].focus, found[1])
        if not self._smallest:
            return Recipe(number, is_aimed=True)
        probe = self._rare(list(self._smallest), self._varied, choices)
        self._varied[probe] += 1
        witness = choices.pick([self._smallest[probe], *self._recent[probe]])
        return Recipe(number, True, witness.recipe, witness.focus)

    def _wish(self, choices: Choices) -> tuple[Recipe, Wish] | None:
        wished = [p for p, waiting in self._wishes.items() if waiting and self._shown[p] < _COMMON]
        fired = [waiting for waiting in self._near_misses.values() if waiting]
        if wished:
            probe = self._rare(wished, self._granted, choices)
            # One that cannot be turned takes ever less of the time.
            if choices.chance(min(0.4 if fired else 0.7, 12 / (self._granted[probe] + 1))):
                self._granted[probe] += 1
                return _taken(self._wishes[probe], choices)
        if fired and choices.chance(0.5):
            return _taken(choices.pick(fired), choices)
        sites = [(12 if site.endswith(ABOUT_EFFECTS) else 1, site) for site in self._questions]
        if sites and choices.chance(0.5 if max(sites)[0] > 1 else 0.1):
            return choices.pick(self._questions[choices.weighted(sites)])
        return None

    def _rare(self, probes: list[str], spent: Counter[str], choices: Choices) -> str:
        counts = [self._shown[probe] + spent[probe] + 1 for probe in probes]
        return choices.weighted(
            [(_SCALE // n**2 + 1, p) for n, p in zip(counts, probes, strict=True)]
        )


def _waiting() -> defaultdict[str, _Waiting]:
    return defaultdict(lambda: deque(maxlen=_WISHES_KEPT))


def _taken(waiting: _Waiting, choices: Choices) -> tuple[Recipe, Wish]:
    taken = waiting[at := choices.below(len(waiting))]
    del waiting[at]
    return taken
