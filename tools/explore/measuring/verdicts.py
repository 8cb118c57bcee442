"""What measuring one order on one program gives, and the limits that it is held to."""

from dataclasses import dataclass
from enum import StrEnum

DEFAULT_FUEL = 5_000_000
DEFAULT_GROWTH = 4.0
LOOSE_GROWTH = 100.0
"""For where a loss is to be scored, and not cut off."""
_SLACK = 2_000  # in steps, and in nodes on the way: or a tiny program could hardly change
_LEAST_NODES = 100
_LEAST_SECONDS, _SECONDS_FACTOR = 30, 5


class Verdict(StrEnum):
    SCORED = "scored"
    SAME = "same"
    """It compiles every program to what an earlier candidate did."""
    CUT_OFF = "cut-off"
    REFUSED = "refused"
    """A pass does not take this program, and said why."""
    BROKEN = "broken"
    """A pass broke its contract."""
    WRONG = "wrong"
    """The outcome is not that of the source program."""

    @property
    def is_bug(self) -> bool:
        return self in (Verdict.BROKEN, Verdict.WRONG)


@dataclass(frozen=True, slots=True)
class Measurement:
    verdict: Verdict
    detail: str = ""
    scores: tuple[float, ...] = ()
    """Each metric's mean over the inputs that the search sees."""
    digest: str = ""
    """Of the compiled program."""
    steps: int = 0
    """Of the longest run."""
    largest: int = 0
    """The size of the largest program on the way."""
    seconds: float = 0
    size: int = 0
    """Of the compiled program."""
    held_back: tuple[float, ...] = ()
    """Like `scores`, for the inputs that are held back, if they were run."""
    unruly: str = ""
    """The name of the pass that crashed, hung or ate memory."""


@dataclass(frozen=True, slots=True)
class Limits:
    steps: int | None = None
    size: int | None = None
    """Of any program on the way."""
    seconds: float = float("inf")
    final_size: int | None = None

    @staticmethod
    def around(baseline: Measurement, factor: float) -> "Limits":
        return Limits(
            int(baseline.steps * factor) + _SLACK,
            int(baseline.largest * factor) + _SLACK,
            max(_LEAST_SECONDS, baseline.seconds * factor * _SECONDS_FACTOR),
            max(int(baseline.size * factor), _LEAST_NODES),
        )


NO_LIMITS = Limits()
