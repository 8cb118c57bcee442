"""How to make a program again. A recipe is small, so any process can be asked to try it."""

from __future__ import annotations

from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from ...dialects.core import Program
from ...dialects.core.generate.choices import NO_AIMS, Choices
from ..mutate.variation import Variation
from ..mutate.wishes import Wish
from .arguments import arguments_for
from .corpus import Stored
from .examples import SMALL, Example, Examples, Target, can_take
from .outcomes import shows_a_value
from .properties import Trial
from .subjects import PassSubject, Subject, is_thorough
from .verdicts import Judge

_REMEMBERED = 400
_MOST_GROWTH, _DONORS = 400, 40


class Recipe(NamedTuple):
    """The generated program of this number; or a variant of `parent`; or a `stored` one."""

    number: int
    is_aimed: bool = False
    parent: Recipe | None = None
    focus: int | None = None
    wish: Wish | None = None
    stored: Stored | None = None

    @property
    def depth(self) -> int:
        return self.parent.depth + 1 if self.parent else 0


@lru_cache(2)
def _shared(seed: int, number: int, target: Target) -> Examples:
    return Examples(seed, number, target=target)


@lru_cache(_REMEMBERED)
def cooked(subject: Subject, seed: int, recipe: Recipe) -> tuple[Judge, Example]:
    if recipe.stored is not None:
        example, options = recipe.stored.read(seed)
        if subject.target:
            aimed = example.program.with_settings(**dict(subject.target))
            example = Example(aimed, example.arguments, fuel=example.fuel)
        return subject.take(example, options, Examples(seed, recipe.number))
    if recipe.parent is not None and isinstance(subject, PassSubject):
        trial, example = cooked(subject, seed, recipe.parent)
        if isinstance(trial, Trial) and (variant := _variant(subject, seed, recipe, example)):
            return replace(trial, is_thorough=is_thorough(recipe.number)), variant
    if recipe.is_aimed and subject.source and subject.source.aims:
        return subject.prepare(
            Examples(seed, recipe.number, aims=subject.source.aims, target=subject.target)
        )
    return subject.prepare(_shared(seed, recipe.number, subject.target))


def _variant(subject: PassSubject, seed: int, recipe: Recipe, parent: Example) -> Example | None:
    aims = subject.source.aims if subject.source else NO_AIMS
    choices, given = Choices.seeded(seed, recipe.number, "variant", aims=aims), parent.program

    def accepts(program: Program) -> bool:
        try:
            is_small = program.size <= given.size + _MOST_GROWTH
            if not (is_small and can_take(subject.action, program.check().check_settings())):
                return False
            # Without types most edits fail or hide the result, so running decides for a checker.
            is_trusted = program.type is not None or choices.chance(0.15)
            return is_trusted or shows_a_value(
                program.evaluate(parent.arguments, _fuel_like(parent))
            )
        except Exception:  # a checker that crashes is for `verify --dialect` to find
            return False

    def donor() -> Program:  # one of a few, so that it is seldom made anew
        return _donor(seed, choices.below(_DONORS)).of(given.dialect, SMALL).program

    program = Variation(choices, accepts, donor).of(given, recipe.focus, recipe.wish)
    if program is None:
        return None
    keeps_arguments = program.type == given.type and choices.chance(0.7)
    arguments = parent.arguments if keeps_arguments else arguments_for(program, choices)
    return Example(program, arguments, fuel=_fuel_like(parent), is_variant=True)


@lru_cache(_DONORS)
def _donor(seed: int, number: int) -> Examples:
    return Examples(seed, number)


def _fuel_like(parent: Example) -> int:
    """An edit often makes a loop endless, so a variant gets little more than its parent needed."""
    return min(parent.fuel, 4 * (parent.outcome.steps or 0) + 3000)
