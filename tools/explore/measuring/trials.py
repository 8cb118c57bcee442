"""Measuring orders on a set of programs, by a pool of workers, and never twice."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ...cluster import Pool
from ..inputs.subjects import Subject
from ..space.orders import Order
from .evaluations import Evaluation
from .measure import Limits, Measurement, Verdict
from .store import Journal
from .tasks import Method, Task, lost, perform


@dataclass(frozen=True, slots=True)
class Trials:
    method: Method
    subjects: Sequence[Subject]
    pool: Pool
    journal: Journal

    def measure(
        self, orders: Sequence[Order], limits: Sequence[Limits] | None = None
    ) -> Iterator[list[Measurement]]:
        """For each order in turn, its measurement on each program. `limits` go by program."""
        known = {order: self.journal.measurements(order) for order in orders}
        limits = limits or [Limits()] * len(self.subjects)
        # One program's tasks stand together, so that its trees are still cached for the next.
        tasks = [
            Task(self.method, subject, order, limit)
            for subject, limit in dict(zip(self.subjects, limits, strict=True)).items()
            for order, measured in known.items()
            if subject.key not in measured
        ]
        results = self.pool.finished(perform, tasks, affinity=_program_of, if_lost=lost)
        for order in orders:
            while any(subject.key not in known[order] for subject in self.subjects):
                index, measurement = next(results)
                task = tasks[index]
                self.journal.add_measurement(task.order, task.subject.key, measurement)
                known[task.order][task.subject.key] = measurement
            yield [known[order][subject.key] for subject in self.subjects]

    def judged(
        self, order: Order, measurements: Sequence[Measurement], number: int = 0
    ) -> Evaluation:
        """An order that fails on any program fails. A bug outranks any other failure."""
        failed = [n for n, each in enumerate(measurements) if each.verdict is not Verdict.SCORED]
        if not failed:
            return Evaluation(order, Verdict.SCORED, totals(measurements), number)
        worst = min(failed, key=lambda n: not measurements[n].verdict.is_bug)
        detail = f"{self.subjects[worst].name}: {measurements[worst].detail}"
        return Evaluation(order, measurements[worst].verdict, (), number, detail, worst)


def _program_of(task: Task) -> str:
    return task.subject.key


def totals(measurements: Sequence[Measurement]) -> tuple[float, ...]:
    return tuple(map(sum, zip(*[each.scores for each in measurements], strict=True)))
