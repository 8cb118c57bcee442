"""Two programs run side by side on the same symbols, and given one argument after another.

Their outcomes are compared after each, since a pass may not move an effect past a λ either.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

from ...dialects.constants import (
    ConstantType,
)
from ...dialects.core import Argument
from .path import Path, Undecided, part
from .runs import OUT_OF_FUEL, Built, Failed, Hidden, Lost, Returned, Runner, Standing, Waiting
from .symbols import ANY, Formula, Gap, Unknown
from .values import End, compared

_MOST_ARGUMENTS = 16


class Fork(NamedTuple):
    question: Formula
    given: int
    """How many arguments they have had."""
    sides: tuple[Standing, ...]

    @property
    def has_diverged(self) -> bool:
        return any(
            not isinstance(each, Waiting) or each.question is not self.question
            for each in self.sides
        )


class Leaf(NamedTuple):
    end: End
    given: int
    reason: str = ""


class Product:
    """Without `types`, arguments of any type are given for as long as a result takes them."""

    def __init__(
        self,
        path: Path,
        runners: Sequence[Runner],
        types: Sequence[ConstantType] | None,
        ignores_log: bool,
    ) -> None:
        self.path, self.runners, self._is_typed = path, runners, types is not None
        self._ignores_log = ignores_log
        whole = Unknown(path, ANY, "arguments")
        self.arguments = [
            Argument(type, part(whole, str(place), type))
            for place, type in enumerate([ANY] * _MOST_ARGUMENTS if types is None else types)
        ]

    def start(self) -> Fork | Leaf:
        return self._settled(0, [runner.start(()) for runner in self.runners])

    def resume(self, fork: Fork) -> Fork | Leaf:
        """Go on, now that the path answers the fork's question."""
        sides = [
            runner.resume(side)
            if isinstance(side, Waiting) and self.path.answer(side.question) is not None
            else side
            for runner, side in zip(self.runners, fork.sides, strict=True)
        ]
        return self._settled(fork.given, sides)

    def _settled(self, count: int, sides: list[Standing]) -> Fork | Leaf:
        while True:
            if any(isinstance(each, Lost) and each.reason == OUT_OF_FUEL for each in sides):
                return Leaf(End.OPEN, count, OUT_OF_FUEL)
            for side in sides:
                if isinstance(side, Waiting):
                    return Fork(side.question, count, tuple(sides))
            try:
                end = self._judge(count, sides)
            except Undecided as undecided:
                return Fork(undecided.question, count, tuple(sides))
            except Gap as gap:
                return Leaf(End.OPEN, len(self.arguments) if self._is_typed else count, str(gap))
            if end is not None:
                return Leaf(end, count)
            count += 1
            sides = [
                runner.start(self.arguments[:count], side) if isinstance(side, Returned) else side
                for runner, side in zip(self.runners, sides, strict=True)
            ]

    def _judge(self, count: int, sides: list[Any]) -> End | None:
        """None if the programs need another argument."""
        views = [
            runner.view(side.value)
            for runner, side in zip(self.runners, sides, strict=True)
            if isinstance(side, Returned)
        ]
        wants_more = (
            count < len(self.arguments)
            and all(isinstance(each, Hidden | Built) for each in views)
            and any(isinstance(x, Hidden) and (self._is_typed or x.takes_arguments) for x in views)
        )
        for side in sides:
            if isinstance(side, Lost):
                if wants_more:
                    return None  # the other program may yet show paths on which to test both
                raise Gap(side.reason)
        first, second = sides
        if type(first) is not type(second) or not self._logs_agree(first.log, second.log):
            return End.DIFFERENT
        if isinstance(first, Failed):
            return End.BOTH_FAIL
        if wants_more:
            return None
        return compared(self.path, self.runners, first.value, second.value)

    def _logs_agree(self, ours: Sequence[Any], theirs: Sequence[Any]) -> bool:
        if self._ignores_log:
            return True
        return len(ours) == len(theirs) and all(map(self.path.equals, ours, theirs))
