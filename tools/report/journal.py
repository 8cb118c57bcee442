"""What happens to a program on its way through pipelines, in the form that the page reads."""

from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from ...dialects.core import Dialect, LamellaError, Node, Program
from ...passes import PassFailure, Stage
from ...passes.core import Entry, Step
from ...passes.running import Watcher, through
from .encoder import Encoder
from .runs import Run, Runs, described
from .table import Table


class Journal:
    """A version of the program is known by its place in `versions`. The input is the first."""

    def __init__(self, program: Program, runs: Runs | None, watch: Watcher | None) -> None:
        self.table = Table()
        self.versions: list[dict[str, Any]] = []
        self.outcomes: list[Run] = []
        self._input, self._runs, self._watch = program, runs, watch
        self._encoders: dict[Dialect, Encoder] = {}
        self._numbers: dict[tuple[str, int], int] = {}
        self._add(program)

    def follow(self, entries: Sequence[Entry], stages: list[Any]) -> Program | LamellaError:
        """Fill `stages`. Gives the last program, or what stopped the pipeline."""

        def record(stage: Stage) -> None:
            before = last_version(stages)
            after = self._add(stage.output) if stage.changed else before
            outcomes = self.outcomes[before], self.outcomes[after]
            stages.append(
                {
                    **_stage(stage.step, before, after),
                    "seconds": stage.seconds,
                    "checkSeconds": stage.check_seconds,
                    "fired": stage.fired,
                    "changedOutcome": self._runs is not None and self._runs.differ(*outcomes),
                }
            )
            if self._watch:
                self._watch(stage)

        try:
            return through(entries, self._input, watch=record)
        except LamellaError as error:
            stages.append(self._failed(error, last_version(stages)))
            return error

    def dialects(self) -> dict[str, Any]:
        return {dialect.name: encoder.spelling() for dialect, encoder in self._encoders.items()}

    def _failed(self, error: LamellaError, before: int) -> dict[str, Any]:
        step, after = None, before
        if isinstance(error, PassFailure):
            step = error.step
            if error.output is not None:
                with suppress(Exception):  # a printer may not cope with an ill-formed tree
                    after = self._add_unchecked(error.output)
        return {**_stage(step, before, after), "failure": str(error)}

    def _row(self, dialect: Dialect, root: Node) -> int:
        for other, encoder in self._encoders.items():
            if other != dialect:
                encoder.forget_nodes()
        if dialect not in self._encoders:
            self._encoders[dialect] = Encoder(self.table, dialect)
        return self._encoders[dialect].program(root)

    def _add(self, program: Program) -> int:
        key = (program.dialect.name, self._row(program.dialect, program.root))
        if key not in self._numbers:
            outcome = self._runs.of_version(program) if self._runs else None
            self._numbers[key] = self._append(program, key[1], program.type_text(), outcome)
        return self._numbers[key]

    def _add_unchecked(self, program: Program) -> int:
        root: Node = program.written
        type = "unknown"
        with suppress(Exception):
            root = program.root
            type = program.type_text()
        return self._append(program, self._row(program.dialect, root), type, None)

    def _append(self, program: Program, row: int, type: str, outcome: Run) -> int:
        facts = {"dialect": program.dialect.name, "size": program.size, "type": type}
        self.versions.append({**facts, "row": row, "run": described(outcome)})
        self.outcomes.append(outcome)
        return len(self.versions) - 1


def last_version(stages: Sequence[Any]) -> int:
    return stages[-1]["after"] if stages else 0


def _stage(step: Step | None, before: int, after: int) -> dict[str, Any]:
    """The driver does not say which pass refused its input, so then there is no step."""
    return {
        "name": step.name if step else "refused",
        "step": str(step) if step else "The next pass refused the program",
        "summary": step.action.summary.replace("*", "") if step else "",
        "before": before,
        "after": after,
        "fired": {},
    }
