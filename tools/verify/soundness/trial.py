"""What must hold of a mutant: the checker refuses it with a message, or else it is sound."""

import warnings
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ....dialects.core import LamellaError, Node, Outcome, Program, Status, deep
from ....dialects.core.generate.choices import Choices
from ....dialects.core.meaning.evaluator import Stuck
from ....passes.core import Entry, PassFailure
from ....passes.core.pipelines.pipeline import dialects_along
from ....passes.running import first_observable, through
from ...mutate import Mutator
from ..arguments import arguments_for
from ..examples import Example
from ..properties import Trial
from ..verdicts import Broken, Verdict
from .originals import road
from .running import WrongValue, is_misuse, watched_run

FUEL = 10_000


def mutants(example: Example, choices: Choices, count: int) -> Iterator[Example]:
    """They are not checked, and have the original's arguments."""
    for mutation in Mutator(example.program, choices, keeps_types=False).mutants(count):
        yield Example(mutation.program, example.arguments, fuel=FUEL)


def accepted(mutant: Example, original: Example, choices: Choices) -> Example | None:
    """The mutant with arguments that suit it; None if it is refused. Raises `Broken`."""
    program = mutant.program
    try:
        type = program.check().type
        if isinstance(type, Node) and not program.typing.same_program_type(
            type, original.program.type
        ):
            return Example(program, arguments_for(program, choices), fuel=FUEL)
        return mutant
    except LamellaError:
        return None
    except Exception as error:
        cause = f"on this mutant the checker raised {error!r}"
        raise Broken("refuses with a message", cause, program) from error


def outcome_of(mutant: Example) -> Outcome | None:
    """None if it is past a limit. Raises `Broken`."""
    try:
        return watched_run(mutant.program, mutant.arguments, mutant.fuel)
    except Stuck as stuck:
        raise Broken("never stuck", f"the checker accepts it, but: {stuck}") from None
    except WrongValue as wrong:
        raise Broken("keeps its type", str(wrong)) from None
    except LamellaError:
        return None


def road_for(program: Program, choices: Choices, is_whole: bool) -> Sequence[Entry]:
    """One way on. Unless it `is_whole`, it ends in the next dialect, which has its own mutants."""
    entries = road(program, choices) or ()
    along = dialects_along(entries, program.dialect)
    lowered = [count for count, dialect in enumerate(along) if dialect != program.dialect]
    return entries if is_whole or not lowered else entries[: lowered[0]]


@dataclass(frozen=True, slots=True)
class MutantTrial:
    """A program that the checker accepts runs soundly, and gets through these passes."""

    entries: Sequence[Entry] = ()

    @deep()
    def judge(self, example: Example) -> Verdict:
        self.follow(example, outcome_of(example))
        return Verdict(changed=True)

    def follow(self, example: Example, outcome: Outcome | None) -> None:
        """Take a program with this outcome through the passes."""
        if outcome is None or outcome.status is Status.OUT_OF_FUEL or is_misuse(outcome):
            self._require_contracts(example.program)  # a misuse whose value is dead may go with it
            return
        # A datatype's value keeps its name only if an observer is added on the way through FIR.
        start = first_observable(self.entries, example.program.dialect)
        if start:
            if Trial(self.entries[:start], is_thorough=False).judge(example).inconclusive:
                return
            lowered = through(self.entries[:start], example.program, check=False)
            example = Example(lowered, example.arguments, fuel=example.fuel)
        Trial(self.entries[start:], is_thorough=False).judge(example)

    def _require_contracts(self, program: Program) -> None:
        try:
            with warnings.catch_warnings(action="ignore"):
                through(self.entries, program)
        except PassFailure as failure:
            cause = f"{failure.step.name}: {failure.cause}"
            raise Broken(failure.property, cause, failure.output) from None
        except LamellaError:
            pass  # a pass may refuse a program
