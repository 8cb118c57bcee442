"""What a search minimises: a number for each compiled program."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from numbers import Integral, Real
from pathlib import Path
from typing import Any, TypeAlias

from ....dialects.core import Argument, InputError, LamellaError, Outcome, Program
from ....dialects.core.errors import abbreviated
from ..inputs.functions import blaming, find_function

_NATIVE_FUEL = 600_000_000  # about a minute


class OutcomeChanged(LamellaError):
    def __init__(self, expected: Outcome, found: Outcome | str, given: str = "") -> None:
        super().__init__(
            f"the outcome changed{f' on input {given}' if given else ''}"
            f"\n  expected: {abbreviated(str(expected))}"
            f"\n     found: {abbreviated(str(found))}"
        )


@dataclass(frozen=True, slots=True)
class Run:
    """What a metric is given."""

    program: Program
    """As `lamella compile` gives it."""
    arguments: tuple[Argument, ...]
    outcome: Outcome
    """As `lamella run` gives it."""
    compile_seconds: float
    """The CPU time of the passes and their checks."""


def _charge(name: str) -> Callable[[Run], int | None]:
    return lambda run: (run.outcome.budget or {}).get(name)


def _native_time(run: Run) -> float | None:
    if run.program.dialect.name not in ("ml", "c"):
        return None
    from ...native import timed

    outcome, seconds = timed(run.program, run.arguments, _NATIVE_FUEL)
    # This program has no observer, so its value may print otherwise.
    if not replace(outcome, value=run.outcome.value).agrees_with(run.outcome):
        raise OutcomeChanged(run.outcome, outcome)
    return seconds


_OF_LEDGER = ("cpu", "memory", "flat_bytes", "fee")
_OF_OUTCOME: dict[str, Callable[[Run], float | None]] = {
    "steps": lambda run: run.outcome.steps,
    "allocations": lambda run: run.outcome.allocations,
    "cpu": _charge("cpu"),
    "memory": _charge("memory"),
    "flat_bytes": _charge("flat_bytes"),
    "fee": lambda run: run.outcome.fee,
}
METRICS: dict[str, Callable[[Run], float | None]] = {
    **_OF_OUTCOME,
    "size": lambda run: run.program.size,
    "compile-time": lambda run: run.compile_seconds,
    "native-time": _native_time,
}


@dataclass(frozen=True, slots=True)
class Metric:
    name: str
    function: Callable[[Run], Any]

    @property
    def label(self) -> str:
        """The name, less the file of a user's function."""
        return self.name.rpartition(":")[2].removesuffix("()")

    @property
    def is_of_outcome(self) -> bool:
        return self.function in _OF_OUTCOME.values()

    @property
    def is_of_passes(self) -> bool:
        """Whether two pipelines that give one program may still differ in it."""
        return self.function is METRICS["compile-time"]

    def of(self, run: Run) -> float:
        with blaming(f"the metric {self.name}", self.function):
            value = self.function(run)
        if value is None and self.name in METRICS:
            hint = "; try -p plutus" if self.name in _OF_LEDGER else ""
            raise InputError(
                f"the metric {self.name} does not apply to {run.program.dialect}, "
                f"where this pipeline ends{hint}"
            )
        if not isinstance(value, Real) or not math.isfinite(value):
            shown = abbreviated(repr(value), 60)
            raise InputError(f"the metric {self.name} must give a finite number, not {shown}")
        return int(value) if isinstance(value, Integral) else float(value)

    def __reduce__(self) -> tuple[Any, ...]:
        is_found_by_name = self.name in METRICS or ":" in self.name
        return (find_metric, (self.name,)) if is_found_by_name else (find_metric, (self.function,))


MetricLike: TypeAlias = str | Callable[[Run], float] | Metric


def find_metric(wanted: MetricLike) -> Metric:
    if isinstance(wanted, Metric):
        return wanted
    if not isinstance(wanted, str):
        return Metric(f"{getattr(wanted, '__name__', 'metric')}()", wanted)
    function = find_function("metric", wanted, METRICS)
    return Metric(wanted if wanted in METRICS else str(Path(wanted).absolute()), function)


def find_metrics(wanted: MetricLike | Sequence[MetricLike]) -> tuple[Metric, ...]:
    several = [wanted] if isinstance(wanted, str | Metric) or callable(wanted) else wanted
    metrics = tuple(dict.fromkeys(map(find_metric, several)))
    if not metrics:
        raise InputError(f"no metric was given; the choices are {', '.join(METRICS)}")
    return metrics
