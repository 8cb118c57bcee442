"""What is known about a candidate once it has been measured on every program."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from ....dialects.core import LamellaError
from ..space.orders import Order
from .verdicts import Verdict


class NotConfirmed(LamellaError):
    """An order that was to be relied on cannot be scored."""

    what = "the order"

    def __init__(self, verdict: Verdict, detail: str) -> None:
        super().__init__(f"{self.what} fails on {detail}")
        self.status = {Verdict.WRONG: 1, Verdict.BROKEN: 3}.get(verdict, self.status)


class BadStart(NotConfirmed):
    what = "the starting pipeline"


@dataclass(frozen=True, slots=True)
class Evaluation:
    order: Order
    verdict: Verdict
    scores: tuple[float, ...]
    """Each metric, combined over the programs. Empty if the candidate failed on any."""
    number: int
    """How many evaluations had been spent, with this one. The starting order's is 0."""
    detail: str = ""
    program: int | None = None
    """The index of the program on which it failed."""
    size: float = 0
    """The nodes of the compiled programs, combined as the scores are."""

    def require_scores(self) -> tuple[float, ...]:
        """Those of a starting order, without which nothing can be compared."""
        if not self.scores:
            raise BadStart(self.verdict, self.detail)
        return self.scores

    def dominates(self, other: "Evaluation") -> bool:
        """Whether it is better in some metric and worse in none."""
        pairs = zip(self.scores, other.scores, strict=True)
        return self.scores != other.scores and all(ours <= theirs for ours, theirs in pairs)


def rank(evaluation: Evaluation) -> tuple[tuple[float, ...], float, int]:
    """Of equals the smallest leads, since it leaves the most room to grow."""
    return evaluation.scores, evaluation.size, evaluation.number


def pareto_front(scored: Iterable[Evaluation]) -> list[Evaluation]:
    """Those that none dominates, by their first metric. Of equals, one."""
    front: list[Evaluation] = []
    for each in sorted(scored, key=rank):
        if not any(other.scores == each.scores or other.dominates(each) for other in front):
            front.append(each)
    return front


def leaders(scored: Sequence[Evaluation], count: int) -> list[Evaluation]:
    """At least `count`, if there are so many: the front, then the front of the rest, and so on."""
    if scored and len(scored[0].scores) == 1:
        return sorted(scored, key=rank)[:count]
    found: list[Evaluation] = []
    while len(found) < min(count, len(scored)):
        taken = {each.order for each in found}
        found += pareto_front([each for each in scored if each.order not in taken])
    return found
