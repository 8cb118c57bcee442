"""The mutants of a dialect, as something to verify."""

from collections.abc import Mapping, Sequence
from typing import Any

from ....dialects.core import Dialect
from ....dialects.core.generate.choices import Choices
from ....passes.core import Entry
from ..examples import Example, Examples, lowered_to
from ..subjects import Subject
from ..verdicts import Broken, Judge, Verdict
from .originals import original
from .trial import MutantTrial, accepted, mutants, road_for

_MUTANTS_OF_A_PROGRAM, _MUTANTS_WHILE_SHRINKING, _WHOLE_ROAD_EVERY = 4, 20, 8


class _Passed:
    entries: Sequence[Entry] = ()

    def judge(self, example: Example) -> Verdict:
        return Verdict()


class _Crashed:
    """The checker crashed on a mutant, which is ill typed. So it is the original that shrinks."""

    entries: Sequence[Entry] = ()

    def __init__(self, original: Example, broken: Broken) -> None:
        self._original, self._broken = original, broken

    def judge(self, example: Example) -> Verdict:
        if example.program is self._original.program:
            raise self._broken
        choices = Choices.seeded("shrinking")
        for mutant in mutants(example, choices, _MUTANTS_WHILE_SHRINKING):
            accepted(mutant, example, choices)
        return Verdict()


class SoundnessSubject(Subject):
    kind = "dialect"

    def __init__(self, dialect: Dialect) -> None:
        self.dialect, self.name = dialect, f"mutants of {dialect}"
        self.selection, self.dialects = ["--dialect", dialect.reference], [dialect]

    def prepare(self, examples: Examples) -> tuple[Judge, Example]:
        return self._mutated(original(self.dialect, examples), examples)

    def take(
        self, example: Example, options: Mapping[str, Any] | None, examples: Examples
    ) -> tuple[Judge, Example]:
        return self._mutated(lowered_to(example, self.dialects), examples)

    def _mutated(self, given: Example, examples: Examples) -> tuple[Judge, Example]:
        """The first mutant that fails, so that it is shrunk like any counterexample."""
        choices = examples.choices("mutants", self.dialect.name)
        for mutant in [given, *mutants(given, choices, _MUTANTS_OF_A_PROGRAM)]:
            try:
                example = accepted(mutant, given, choices)
            except Broken as broken:
                return _Crashed(given, broken), given
            if example is not None:
                is_whole = choices.chance(1 / _WHOLE_ROAD_EVERY)
                trial = MutantTrial(road_for(example.program, choices, is_whole))
                try:
                    trial.judge(example)
                except Broken:
                    return trial, example
        return _Passed(), given
