"""Comparing a program before and after each pass of one run."""

import sys
from collections import Counter
from collections.abc import Generator, Sequence
from contextlib import contextmanager
from textwrap import indent

from ...dialects.core import InputError, LamellaError, Program
from ...passes.core import Entry, Stage
from ...passes.running import Watcher, observed, prepare
from ..extras import optional
from . import Comparison, Verdict, compare
from .evaluators import is_followed


class OutcomeChanged(LamellaError):
    status = 1


class Validation:
    """Call `watch` after each pass."""

    def __init__(self, source: Program, seconds: float) -> None:
        self._seconds, self._takes = seconds, source.typing.parameters(source.type)
        self._reference = source
        """The last program that can be evaluated symbolically. Its paths test those that cannot."""
        self.results: list[tuple[str, Comparison | str]] = []
        """For each pass that changed the program: what was found, or why nothing was."""

    def watch(self, stage: Stage) -> None:
        if is_followed(stage.given):
            self._reference = stage.given
        if not stage.changed:
            return
        name, found = stage.step.name, self._compared(stage)
        if isinstance(found, Comparison) and found.verdict is Verdict.DIFFER:
            raise OutcomeChanged(f"pass {name} changed the outcome\n{indent(str(found), '  ')}")
        self.results.append((name, found))

    def _compared(self, stage: Stage) -> Comparison | str:
        if stage.step.action.lazy:
            return "it does not promise to keep the outcome"
        try:
            return compare(self._reference, stage.output, takes=self._takes, seconds=self._seconds)
        except InputError as error:
            return str(error).partition("\n")[0].rstrip(":")

    def lines(self) -> list[str]:
        width = max([len(name) for name, _ in self.results], default=0)
        lines, counts, assumptions = list[str](), Counter[str](), dict[str, None]()
        for name, found in self.results:
            if isinstance(found, str):
                verdict, text = "not compared", f"not compared: {found}"
            else:
                verdict, text = found.verdict, "; ".join([found.summary, *found.limits[:1]])
                assumptions |= dict.fromkeys(found.assumptions)
            counts[verdict] += 1
            lines.append(f"{name:{width}}  {text}")
        total = ", ".join(f"{count} {verdict}" for verdict, count in counts.items())
        lines.append(f"passes that changed the program: {total or 'none'}")
        return [*lines, *[f"assuming that {each}" for each in assumptions]]


@contextmanager
def validating(
    source: Program, entries: Sequence[Entry], seconds: float, watch: Watcher
) -> Generator[Watcher]:
    """`watch`, which now validates too. The findings go to standard error."""
    optional("z3", "compare", "--validate")
    validation = Validation(source, seconds)

    def both(stage: Stage) -> None:
        watch(stage)
        validation.watch(stage)

    yield both
    if observed(source) is not source:
        # Once its datatype is encoded, a result is a function. An observer keeps it comparable.
        prepare(source, passes=entries, watch=Validation(source, seconds).watch)
    print("\n".join(validation.lines()), file=sys.stderr)
