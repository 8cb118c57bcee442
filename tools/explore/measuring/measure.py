"""Measuring one order on one program: compile it, run it, compare its outcome, score it."""

from dataclasses import dataclass, field, replace
from enum import StrEnum
from time import process_time

from ....dialects.core import Argument, InputError, LimitError, Outcome, Program, Status, deep
from ....passes import PassFailure
from ....passes.running import first_observable, made_to_fit, observed, through
from ..inputs.digest import digest
from ..inputs.subjects import Subject
from ..space.orders import Order
from .deadline import OutOfTime, time_limit
from .metrics import Metric, OutcomeChanged, Run
from .sharing import CutOff, Graph, Version, Walk

DEFAULT_FUEL = 5_000_000
DEFAULT_GROWTH = 4.0
LOOSE_GROWTH = 100.0
"""For where a loss is to be scored, and not cut off."""
_STEPS_FOR_A_SOURCE_STEP = 2_000  # the most that a first compilation may need
_SLACK = 2_000  # or a tiny program could hardly change
_LEAST_SECONDS, _SECONDS_FACTOR = 20, 5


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
    digest: str = ""
    """Of the compiled program."""
    steps: int = 0
    largest: int = 0
    """The size of the largest program on the way."""
    seconds: float = 0


@dataclass(frozen=True, slots=True)
class Limits:
    steps: int | None = None
    size: int | None = None
    seconds: float = float("inf")

    @staticmethod
    def around(baseline: Measurement, factor: float) -> "Limits":
        return Limits(
            int(baseline.steps * factor) + _SLACK,
            int(baseline.largest * factor) + _SLACK,
            max(_LEAST_SECONDS, baseline.seconds * factor * _SECONDS_FACTOR),
        )


NO_LIMITS = Limits()


@dataclass(slots=True)
class _Source:
    """A subject, with all about it that no order changes."""

    program: Program
    version: Version
    arguments: tuple[Argument, ...]
    outcome: Outcome
    watched: dict[Order, Version | None] = field(default_factory=dict[Order, Version | None])
    """After the passes that come before the observer: the program with it, if it needs one."""
    scores: dict[str, tuple[float, ...]] = field(default_factory=dict[str, tuple[float, ...]])


class Measurer:
    """Measures what `passes.run` would, and remembers its work."""

    def __init__(self, metrics: tuple[Metric, ...], fuel: int = DEFAULT_FUEL) -> None:
        self.metrics, self.fuel, self.graph = metrics, fuel, Graph()
        self._sources: dict[str, _Source] = {}

    @deep()
    def measure(self, subject: Subject, order: Order, limits: Limits = NO_LIMITS) -> Measurement:
        source, start = self._source(subject), process_time()
        try:
            with time_limit(limits.seconds):
                plain, watched = self._compiled(source, order, limits.size)
                outcome, steps = self._outcome(source, plain, watched, order, limits.steps)
        except OutOfTime:
            return Measurement(Verdict.CUT_OFF, f"it took over {limits.seconds:.0f} CPU seconds")
        except (CutOff, LimitError, MemoryError) as error:
            return Measurement(Verdict.CUT_OFF, str(error) or "it ran out of memory")
        except PassFailure as failure:
            return Measurement(Verdict.BROKEN, str(failure))
        except InputError as error:
            return Measurement(Verdict.REFUSED, str(error))
        except OutcomeChanged as wrong:
            return Measurement(Verdict.WRONG, str(wrong))
        seconds, result = process_time() - start, digest(plain.at.digest, watched.at.digest)
        try:
            if result not in source.scores or any(metric.is_of_passes for metric in self.metrics):
                run = Run(self.graph.program(plain.at), source.arguments, outcome, plain.seconds)
                source.scores[result] = tuple([metric.of(run) for metric in self.metrics])
        except OutcomeChanged as wrong:  # any other error here is the metric's, and ends the search
            return Measurement(Verdict.WRONG, str(wrong))
        largest = max(plain.largest, watched.largest)
        return Measurement(
            Verdict.SCORED, "", source.scores[result], result, steps, largest, seconds
        )

    def _source(self, subject: Subject) -> _Source:
        if subject.key not in self._sources:
            program = subject.program
            arguments = program.read_arguments(subject.arguments)
            try:
                outcome = program.evaluate(arguments, self.fuel)
            except InputError as error:
                raise InputError(f"{subject.name}: {error}") from None
            if outcome.status is Status.OUT_OF_FUEL:
                raise InputError(
                    f"{subject.name} does not end: it ran out of fuel after {self.fuel:,} steps; "
                    "give it smaller arguments, or raise --fuel"
                )
            self._sources[subject.key] = _Source(
                program, self.graph.add(program), arguments, outcome
            )
        return self._sources[subject.key]

    def _compiled(self, source: _Source, order: Order, size: int | None) -> tuple[Walk, Walk]:
        """Without the observer and with it. They are one, unless something tells them apart."""
        watched = self._with_observer(source, order, size)
        is_watched_enough = all(metric.is_of_outcome for metric in self.metrics)
        if watched and is_watched_enough and not watched.at.dialect.evaluator.charges:
            return watched, watched
        plain = Walk(self.graph, source.version, size).through(order.entries)
        return plain, watched or plain

    def _with_observer(self, source: _Source, order: Order, size: int | None) -> Walk | None:
        split = first_observable(order.entries, source.program.dialect)
        before, rest = Order(order.entries[:split]), order.entries[split:]
        if before not in source.watched:
            # Not through the graph: the observer reads constructors' names, which α forgets.
            program = through(before.entries, source.program)
            watched = observed(program, len(source.arguments))
            source.watched[before] = None if watched is program else self.graph.add(watched)
        version = source.watched[before]
        if version is None:
            return None
        program = self.graph.program(version)
        fitted = made_to_fit(program, rest)
        return Walk(
            self.graph, version if fitted is program else self.graph.add(fitted), size
        ).through(rest)

    def _outcome(
        self, source: _Source, plain: Walk, watched: Walk, order: Order, most_steps: int | None
    ) -> tuple[Outcome, int]:
        """The outcome that `run` reports, and the steps of the longest run that it took."""
        fuel = most_steps or max(self.fuel, (source.outcome.steps or 0) * _STEPS_FOR_A_SOURCE_STEP)
        seen = reported = self._evaluated(source, watched.at, fuel)
        if plain is not watched and plain.at.dialect.evaluator.charges:
            alone = self._evaluated(source, plain.at, fuel)
            reported = replace(alone, value=seen.value) if alone.status is Status.VALUE else alone
        for outcome in (seen, reported):
            if not _keeps(source.outcome, outcome, order.is_lazy):
                raise OutcomeChanged(source.outcome, outcome)
        return reported, max(seen.steps or 0, reported.steps or 0)

    def _evaluated(self, source: _Source, version: Version, fuel: int) -> Outcome:
        try:
            outcome = self.graph.outcome(version, source.arguments, fuel)
        except (LimitError, MemoryError, RecursionError):
            raise
        except Exception as error:  # the source ran, so this is the compiler's doing
            raise OutcomeChanged(
                source.outcome, f"stuck in {version.dialect}: {error!r}"
            ) from error
        if outcome.status is Status.OUT_OF_FUEL or (outcome.steps or 0) > fuel:
            raise CutOff(f"it ran past {fuel} steps")
        return outcome


def _keeps(source: Outcome, compiled: Outcome, is_lazy: bool) -> bool:
    if not is_lazy:
        return compiled.agrees_with(source)
    return source.status is not Status.VALUE or compiled.agrees_with(
        replace(source, log=compiled.log)
    )
