"""What all generators of programs share: a source of choices.

A generator is a function `generate(choices, size=..., **options)`. Given `Choices.seeded` it is
fast; as `strategy(generate)` it draws from Hypothesis, which can then shrink what it makes.
Hypothesis shrinks towards the first alternative, so generators put the simplest one first.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from random import Random
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy

T = TypeVar("T")
_GRAIN = 128


class Aims(NamedTuple):
    """Constants that a generator should favour: those that the pass under test mentions."""

    integers: tuple[int, ...] = ()
    strings: tuple[str, ...] = ()
    """Among them the names of builtins."""
    bytestrings: tuple[bytes, ...] = ()

    def __bool__(self) -> bool:
        return any(self)


NO_AIMS = Aims()


class Choices:
    def __init__(self, below: Callable[[int], int], aims: Aims = NO_AIMS) -> None:
        self.below = below
        """`below(n)` is one of 0 to n - 1."""
        self.aims = aims

    @classmethod
    def seeded(cls, *seed: object, aims: Aims = NO_AIMS) -> Choices:
        """The same choices for the same seed, on every machine and version of Python."""
        random = Random(repr(seed)).random
        return cls(lambda count: int(random() * count), aims)

    def between(self, least: int, most: int) -> int:
        return least + self.below(most - least + 1)

    def chance(self, probability: float) -> bool:
        return probability > 0 and self.below(_GRAIN) >= _GRAIN * (1 - probability)

    def pick(self, items: Sequence[T]) -> T:
        return items[self.below(len(items))]

    def weighted(self, items: Sequence[tuple[int, T]]) -> T:
        """One of the items, each with a whole number as its weight."""
        point = self.below(sum([weight for weight, _ in items]))
        for weight, item in items:
            point -= weight
            if point < 0:
                return item
        raise ValueError("there is nothing to choose from")

    def threshold(self, usual: Sequence[int], most: int) -> int:
        """A count just around one at which code tends to change its ways, or this pass may."""
        aimed = [each for each in self.aims.integers if 4 <= each <= most]
        return self.pick(aimed if aimed and self.chance(0.7) else usual) + self.between(-1, 2)

    def width(self) -> int:
        """Unusually many arguments, branches or fields."""
        return self.threshold((12, 12, 8, 10, 14, 16, 16, 20, 26, 32), most=300)

    def shuffled(self, items: Iterable[T]) -> list[T]:
        rest = list(items)
        return [rest.pop(self.below(len(rest))) for _ in range(len(rest))]

    def split(self, size: int, parts: int) -> list[int]:
        """Shares of a budget of size. One that is used up is passed on to each part as it is."""
        if size <= 0 or parts <= 1:
            return [size] * parts
        weights = [self.between(1, 4) for _ in range(parts)]
        return [size * weight // sum(weights) for weight in weights]


def strategy(generate: Callable[..., T]) -> Callable[..., SearchStrategy[T]]:
    """From a generator, the function that takes its options and gives a Hypothesis strategy."""

    def with_options(*arguments: Any, **options: Any) -> SearchStrategy[T]:
        from hypothesis import strategies

        # Hypothesis does not draw evenly from a wider range, which would skew the weights.
        def drawn(draw: strategies.DrawFn) -> T:
            def below(count: int) -> int:
                if count <= _GRAIN:
                    return draw(strategies.integers(0, count - 1))
                coarse = draw(strategies.integers(0, _GRAIN - 1))
                return (coarse * count + below(_GRAIN) * count // _GRAIN) // _GRAIN

            return generate(Choices(below), *arguments, **options)

        return strategies.composite(drawn)()

    with_options.__doc__ = generate.__doc__
    return with_options
