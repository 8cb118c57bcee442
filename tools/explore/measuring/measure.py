"""Measuring one order on one program: compile it, run it, compare its outcomes, score it."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from time import process_time

from ....dialects.c.toolchain import ToolchainError
from ....dialects.core import Argument, InputError, LimitError, Outcome, Program, Status, deep
from ....dialects.core.meaning.inputs import Input
from ....passes import PassFailure, Step
from ....passes.running import first_observable, observed, ready_for, through
from ..inputs.subjects import Subject
from ..space.orders import Order
from .deadline import Allowance, OutOfTime, time_limit
from .metrics import Metric, OutcomeChanged, Run
from .observed import Observed
from .sharing import CutOff, Version, Walk, shared_graph
from .stepping import CannotRun, Unruly
from .verdicts import DEFAULT_FUEL, NO_LIMITS, Limits, Measurement, Verdict

_STEPS_FOR_A_SOURCE_STEP = 2_000  # the most that a first compilation may need
_FAILURES = OutOfTime, CutOff, Unruly, PassFailure, OutcomeChanged, InputError


@dataclass(slots=True)
class _Source:
    """A subject, with all about it that no order changes."""

    subject: Subject
    program: Program
    version: Version
    runs: dict[Input, tuple[tuple[Argument, ...], Outcome]]
    watched: dict[object, Observed | None] = field(default_factory=dict[object, Observed | None])
    """After the passes that come before the observer: the program with it, if it needs one."""
    scores: dict[object, tuple[float, ...]] = field(default_factory=dict[object, tuple[float, ...]])


@dataclass(frozen=True, slots=True)
class _Compiled:
    """Without the observer and with it. They are one, unless something tells them apart."""

    plain: Walk
    watched: Walk


class Measurer:
    """Measures what `passes.run` would, and remembers its work."""

    def __init__(
        self,
        metrics: tuple[Metric, ...],
        fuel: int = DEFAULT_FUEL,
        allowance: Allowance = Allowance(),  # noqa: B008
    ) -> None:
        self.metrics, self.fuel, self.allowance = metrics, fuel, allowance
        self.graph = shared_graph()
        self._sources: dict[str, _Source] = {}

    @deep()
    def measure(
        self, subject: Subject, order: Order, limits: Limits = NO_LIMITS, thorough: bool = True
    ) -> Measurement:
        """Unless `thorough`, see "Checks can wait" in sharing.py; inputs with no cost wait too."""
        source = self._source(subject, order)
        checks = thorough or any(metric.is_of_passes for metric in self.metrics)
        inputs = subject.inputs if thorough or not order.is_own else subject.tuned_on
        try:
            found = self._measured(source, order, limits, inputs, checks)
        except MemoryError:  # what we have kept may be to blame
            found = None
        if found is None:
            self.graph.forget()
            try:
                found = self._measured(source, order, limits, inputs, checks)
            except MemoryError:
                return Measurement(Verdict.CUT_OFF, "it ran out of memory")
        self.graph.trees.settle()
        may_be_misnamed = found.verdict.is_bug or found.verdict is Verdict.REFUSED
        if may_be_misnamed and not checks and not found.unruly:
            return self.measure(subject, order, limits)
        return found

    def start(self, subject: Subject, order: Order) -> Version:
        return self._source(subject, order).version

    def after(self, version: Version, step: Step, limits: Limits) -> Version | Measurement:
        """What one step makes of a program, or how it fails."""
        try:
            return Walk(self.graph, version, limits.size, False, self.allowance).through([step]).at
        except _FAILURES as error:
            return _failed(error, limits)

    def _measured(
        self, source: _Source, order: Order, limits: Limits, inputs: Sequence[Input], checks: bool
    ) -> Measurement:
        start, counts = process_time(), dict.fromkeys(len(each.arguments) for each in inputs)
        try:
            with time_limit(limits.seconds + (0 if order.is_own else self.allowance.seconds)):
                compiled = {n: self._compiled(source, order, limits, n, checks) for n in counts}
                runs = {
                    each: self._outcome(source, each, compiled[len(each.arguments)], order, limits)
                    for each in inputs
                }
        except _FAILURES as error:
            return _failed(error, limits)
        seconds, subject = process_time() - start, source.subject

        def mean(inputs: Sequence[Input]) -> tuple[float, ...]:
            ran = [each for each in inputs if each in runs]
            scores = [self._scores(source, n, compiled[len(n.arguments)], runs[n][0]) for n in ran]
            return tuple(map(_mean, zip(*scores, strict=True)))

        try:
            scores, held_back = mean(subject.tuned_on), mean(subject.held_back)
        except OutcomeChanged as wrong:  # any other error here is the metric's, and ends the search
            return Measurement(Verdict.WRONG, str(wrong))
        first = compiled[len(subject.tuned_on[0].arguments)]
        return Measurement(
            Verdict.SCORED,
            scores=scores,
            held_back=held_back,
            digest=self._digest(first),
            steps=max(steps for _, steps in runs.values()),
            largest=max(first.plain.largest, first.watched.largest),
            size=first.plain.at.size,
            seconds=seconds,
        )

    def _digest(self, compiled: _Compiled) -> str:
        return self.graph.digest(compiled.plain.at) + self.graph.digest(compiled.watched.at)

    def _scores(
        self, source: _Source, given: Input, compiled: _Compiled, outcome: Outcome
    ) -> tuple[float, ...]:
        plain = compiled.plain
        key = self._digest(compiled), given
        if key not in source.scores or any(metric.is_of_passes for metric in self.metrics):
            run = Run(self.graph.program(plain.at), source.runs[given][0], outcome, plain.seconds)
            source.scores[key] = tuple([metric.of(run) for metric in self.metrics])
        return source.scores[key]

    def _source(self, subject: Subject, order: Order) -> _Source:
        if subject.key not in self._sources:
            runs = {each: self._source_run(subject, each) for each in subject.inputs}
            program = ready_for(order.entries, subject.program)  # all orders end in one dialect
            self._sources[subject.key] = _Source(subject, program, self.graph.add(program), runs)
        return self._sources[subject.key]

    def _source_run(self, subject: Subject, given: Input) -> tuple[tuple[Argument, ...], Outcome]:
        name, arguments = subject.described(given), subject.program.read_arguments(given.arguments)
        try:
            outcome = subject.program.evaluate(arguments, self.fuel)
        except InputError as error:
            raise InputError(f"{name}: {error}") from None
        if outcome.status is Status.OUT_OF_FUEL:
            raise InputError(
                f"{name} does not end: it ran out of fuel after {self.fuel:,} steps; "
                "give it smaller arguments, or raise --fuel"
            )
        if given.expect not in (None, outcome.status):
            raise InputError(f"{name}: its outcome is '{outcome.status}', not '{given.expect}'")
        return arguments, outcome

    def _compiled(
        self, source: _Source, order: Order, limits: Limits, count: int, checks: bool
    ) -> _Compiled:
        def walk(version: Version) -> Walk:
            return Walk(self.graph, version, limits.size, checks, self.allowance)

        split = first_observable(order.entries, source.version.dialect)
        watched, rest = self._with_observer(source, Order(order.entries[:split]), count), None
        if watched is not None:
            later = Order(order.entries[split:]) if split else order
            rest = walk(watched.fit_for(later)).along(later.items)
        is_watched_enough = all(metric.is_of_outcome for metric in self.metrics)
        if rest and is_watched_enough and not rest.at.dialect.evaluator.charges:
            plain = rest
        else:
            plain = walk(source.version).along(order.items)
        if limits.final_size is not None and plain.at.size > limits.final_size:
            raise CutOff(f"it grew past {limits.final_size} nodes, to {plain.at.size}")
        return _Compiled(plain, rest or plain)

    def _with_observer(self, source: _Source, before: Order, count: int) -> Observed | None:
        if (before, count) not in source.watched:
            Walk(self.graph, source.version, allowance=self.allowance).through(before.entries)
            # Again, not through the graph: the observer reads constructors' names, which α forgets.
            program = through(before.entries, source.program, check=False)
            watched = observed(program, count)
            has_observer = watched is not program
            source.watched[before, count] = Observed(watched, self.graph) if has_observer else None
        return source.watched[before, count]

    def _outcome(
        self, source: _Source, given: Input, compiled: _Compiled, order: Order, limits: Limits
    ) -> tuple[Outcome, int]:
        """The outcome that `run` reports, and the steps of the longest run that it took."""
        (arguments, expected), plain, watched = source.runs[given], compiled.plain, compiled.watched
        fuel = limits.steps or max(self.fuel, (expected.steps or 0) * _STEPS_FOR_A_SOURCE_STEP)

        def evaluated(version: Version) -> Outcome:
            try:
                outcome = self.graph.outcome(version, arguments, given.arguments, fuel)
            except (LimitError, MemoryError, RecursionError):
                raise
            except Exception as error:
                if isinstance(error, OSError | ToolchainError) or type(error) is InputError:
                    raise CannotRun(str(error)) from error
                # The source ran, so this is the compiler's doing.
                stuck = f"stuck in {version.dialect}: {error!r}"
                raise OutcomeChanged(expected, stuck, given.name) from error
            if outcome.status is Status.OUT_OF_FUEL or (outcome.steps or 0) > fuel:
                raise CutOff(f"it ran past {fuel} steps")
            return outcome

        seen = reported = evaluated(watched.at)
        if plain is not watched and plain.at.dialect.evaluator.charges:
            alone = evaluated(plain.at)
            reported = replace(alone, value=seen.value) if alone.status is Status.VALUE else alone
        for outcome in (seen, reported):
            if not _keeps(expected, outcome, order.is_lazy):
                raise OutcomeChanged(expected, outcome, given.name)
        return reported, max(seen.steps or 0, reported.steps or 0)


def _failed(error: BaseException, limits: Limits) -> Measurement:
    match error:
        case OutOfTime():
            return Measurement(Verdict.CUT_OFF, f"it took over {limits.seconds:.0f} CPU seconds")
        case CutOff() | LimitError():
            return Measurement(Verdict.CUT_OFF, str(error))
        case Unruly():
            return Measurement(Verdict.BROKEN, str(error), unruly=error.name)
        case PassFailure():
            return Measurement(Verdict.BROKEN, str(error))
        case OutcomeChanged():
            return Measurement(Verdict.WRONG, str(error))
        case _:
            return Measurement(Verdict.REFUSED, str(error))


def _mean(scores: Sequence[float]) -> float:
    """A whole number stays one where it can."""
    total, count = sum(scores), len(scores)
    return total // count if isinstance(total, int) and total % count == 0 else total / count


def _keeps(source: Outcome, compiled: Outcome, is_lazy: bool) -> bool:
    if not is_lazy:
        return compiled.agrees_with(source)
    return source.status is not Status.VALUE or compiled.agrees_with(
        replace(source, log=compiled.log)
    )
