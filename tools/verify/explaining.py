"""From the report of a failure to its smallest example, in words."""

from contextlib import suppress
from dataclasses import replace
from functools import partial

from ...dialects.core import deep
from .corpus import to_keep
from .examples import Example
from .guard import Limits, is_exhaustion
from .isolation import Died, apart
from .recipes import cooked
from .results import Failure
from .shrinking import Shrinker, judged
from .subjects import Subject
from .trying import Report, options_of, within
from .verdicts import Broken, text_of


def described(broken: Broken, example: Example, steps: str) -> Failure:
    program, output = example.program, broken.output and text_of(broken.output)
    before, after = map(str, broken.outcomes) if broken.outcomes else (None, None)
    arguments = tuple(map(str, example.arguments))
    facts = (program.dialect.name, text_of(program), program.size, arguments, steps)
    settings = {name: v for name, v in program.settings.items() if isinstance(v, int | str)}
    failure = Failure(broken.property, broken.cause, "", *facts, output, before, after)
    return replace(failure, settings=settings)


@deep()
def _shrunk(
    subject: Subject, seed: int, report: Report, limits: Limits, is_careful: bool
) -> tuple[Failure, str | None]:
    trial, example = cooked(subject, seed, report.recipe)
    trial, broken, tests = within(limits, trial), report.broken, 0
    if broken is None or not is_exhaustion(broken.cause):  # that would take as long again
        broken = judged(trial, example, is_careful)
    if broken is None:
        first = report.broken.cause if report.broken else ""
        broken = Broken(
            "deterministic", f"it failed on this program once, and then did not: {first}"
        )
    else:
        shrinker = Shrinker(trial, example, broken, is_careful=is_careful)
        shrinker.shrink()
        example, broken, tests = shrinker.example, shrinker.broken, shrinker.tests
    failure = described(broken, example, ", ".join(map(str, trial.entries)) or "reading it")
    return replace(failure, shrinking_tests=tests), to_keep(example, options_of(trial))


def explained(
    subject: Subject, seed: int, report: Report, limits: Limits, is_isolated: bool
) -> tuple[Failure, str | None]:
    """With the text under which to keep it. A process for each test is slow, so that comes last."""
    shrunk = partial(_shrunk, subject, seed, report, limits)
    if not is_isolated:
        return shrunk(False)
    for is_careful in [True] if report.is_fatal else [False, True]:
        with suppress(Died):
            return apart(partial(shrunk, is_careful))
    cause = report.broken.cause if report.broken else ""
    return Failure("runs", f"while a program was made for it, {cause}", ""), None
