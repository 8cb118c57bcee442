"""Measuring orders on a set of programs, by a pool of workers, and never twice."""

from collections.abc import Generator, Sequence
from contextlib import closing
from dataclasses import dataclass
from statistics import geometric_mean

from ....dialects.core import InputError
from ...cluster import Pool, WorkerLost
from ..inputs.subjects import Subject
from ..space.orders import Order
from .evaluations import Evaluation
from .jobs import Job, Method, after_death, perform
from .store import Journal
from .verdicts import Limits, Measurement, Verdict


@dataclass(frozen=True, slots=True)
class Trials:
    method: Method
    subjects: Sequence[Subject]
    pool: Pool
    journal: Journal
    references: Sequence[Measurement] = ()
    """If there are any, a score is the geometric mean of the ratios to them, and not the sum."""

    def measure(
        self, orders: Sequence[Order], limits: Sequence[Limits] = (), *, thorough: bool = True
    ) -> Generator[list[Measurement]]:
        """For each order in turn, its measurement on each program. `limits` go by program.

        A pass that is unruly on one program is not tried on the others.
        """
        known = {order: self.journal.measurements(order, thorough) for order in orders}
        limited = dict(zip(self.subjects, limits or [Limits()] * len(self.subjects), strict=True))
        together = len(orders)
        while orders:
            # One program's jobs stand together, so that its trees are still cached for the next.
            jobs = [
                Job(self.method, subject, order, limit, thorough)
                for subject, limit in limited.items()
                for order in orders[:together]
                if subject.key not in known[order] and not self._whole(known[order])
            ]
            with closing(self.pool.outcomes(perform, jobs, affinity=_program_of)) as outcomes:
                for index, outcome in outcomes:
                    job = jobs[index]
                    found = (
                        after_death(job, outcome) if isinstance(outcome, WorkerLost) else outcome
                    )
                    self.journal.add_measurement(job.order, job.subject.key, found, thorough)
                    known[job.order][job.subject.key] = found
                    if found.unruly:
                        together = 1  # since the caller may not want the rest
                        break
                    while orders and (whole := self._whole(known[orders[0]])):
                        orders = orders[1:]
                        yield whole
            while orders and ((whole := self._whole(known[orders[0]])) or not self.subjects):
                orders = orders[1:]
                yield whole

    def _whole(self, known: dict[str, Measurement]) -> list[Measurement]:
        """Empty if more has to be measured."""
        found = [known.get(subject.key) for subject in self.subjects]
        unruly = next((each for each in found if each and each.unruly), None)
        untried = unruly and Measurement(Verdict.REFUSED, "it was not tried")
        whole = [each or untried for each in found]
        return list(filter(None, whole)) if all(whole) else []

    def judged(
        self, order: Order, measurements: Sequence[Measurement], number: int = 0
    ) -> Evaluation:
        """An order that fails on any program fails. A bug outranks any other failure."""
        failed = [n for n, each in enumerate(measurements) if each.verdict is not Verdict.SCORED]
        if not failed:
            scores = self.combined([each.scores for each in measurements])
            sizes, wholes = ([[each.size] for each in m] for m in (measurements, self.references))
            size = sum(mean_ratios(sizes, wholes) if wholes else totals(sizes))
            return Evaluation(order, Verdict.SCORED, scores, number, size=size)
        worst = max(failed, key=lambda n: (measurements[n].unruly, measurements[n].verdict.is_bug))
        detail = f"{self.subjects[worst].name}: {measurements[worst].detail}"
        return Evaluation(order, measurements[worst].verdict, (), number, detail, worst)

    def combined(self, scores: Sequence[Sequence[float]]) -> tuple[float, ...]:
        wholes = [each.scores for each in self.references]
        return mean_ratios(scores, wholes) if wholes else totals(scores)


def _program_of(job: Job) -> str:
    return job.subject.key


def totals(scores: Sequence[Sequence[float]]) -> tuple[float, ...]:
    """For each metric, the sum over the programs."""
    return tuple(map(sum, zip(*scores, strict=True)))


def ratio(score: float, whole: float) -> float:
    """Where either is nothing, both count as one more."""
    if min(score, whole) < 0:
        raise InputError(f"ratios need a metric that is never negative, not {min(score, whole)}")
    return score / whole if score and whole else (score + 1) / (whole + 1)


def mean_ratios(
    scores: Sequence[Sequence[float]], wholes: Sequence[Sequence[float]]
) -> tuple[float, ...]:
    """For each metric, the geometric mean over the programs."""
    ratios = [map(ratio, ours, theirs) for ours, theirs in zip(scores, wholes, strict=True)]
    return tuple(map(geometric_mean, zip(*ratios, strict=True)))
