"""What trying one program shows."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Protocol

from ...dialects.core import (
    Outcome,
    Program,
)
from ...passes.core import Entry
from ..mutate.wishes import Wish
from .examples import Example


class Broken(Exception):
    """A property does not hold."""

    def __init__(
        self,
        property: str,
        cause: str,
        output: Program | str | None = None,
        outcomes: tuple[Outcome, Outcome] | None = None,
    ) -> None:
        super().__init__(cause)
        self.property, self.cause, self.output, self.outcomes = property, cause, output, outcomes
        self.verdict = Verdict()
        """What had been seen by then."""

    def __reduce__(self) -> tuple[Any, ...]:
        output = self.output and text_of(self.output)  # it may be too malformed to read back
        return Broken, (self.property, self.cause, output, self.outcomes), {"verdict": self.verdict}


def text_of(program: Program | str) -> str:
    try:
        return program if isinstance(program, str) else program.text()
    except Exception:  # the program may be malformed, or the printer be what fails
        return repr(program)


@dataclass(slots=True)
class Verdict:
    """What was seen while no property failed."""

    fired: Counter[str] = field(default_factory=Counter[str])
    changed: bool = False
    inconclusive: bool = False
    unapplied: bool = False
    """Whether the results that were compared held a function, of which nothing was seen."""
    ends: bool = False
    """Whether the input is known to end."""
    shows: bool = False
    """Whether it gives a value that can be seen: an error or a function hides what a pass did."""
    reached: dict[str, int | None] = field(default_factory=dict[str, int | None])
    wishes: dict[str, list[Wish]] = field(default_factory=dict[str, list[Wish]])
    near_misses: dict[str, list[Wish]] = field(default_factory=dict[str, list[Wish]])
    """For each way in which a rule fired, the edits that might just stop it."""
    questions: Mapping[str, Collection[int]] = field(default_factory=dict[str, Collection[int]])
    """For each call in the pass, some of the nodes that it was given."""


class Judge(Protocol):
    @property
    def entries(self) -> Sequence[Entry]: ...

    def judge(self, example: Example) -> Verdict:
        """Raises `Broken` if a property fails."""
        ...
