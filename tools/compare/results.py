"""What a comparison finds, and how that is worded."""

import shlex
from dataclasses import dataclass
from enum import StrEnum
from typing import Any

from ...dialects.core import Outcome
from ...dialects.core.errors import counted


class Verdict(StrEnum):
    PROVED = "proved"
    DIFFER = "differ"
    BOUNDED = "bounded"


@dataclass(frozen=True, slots=True)
class Comparison:
    verdict: Verdict
    arguments: tuple[str, ...] = ()
    """Those on which the programs differ, as `--arg` takes them."""
    outcomes: tuple[Outcome, ...] = ()
    """What each program gave when it was run on them."""
    paths: int = 0
    """How many were followed to an end at which the programs agree."""
    depth: int | None = None
    """They agree on every path of at most so many decisions; None if that holds of no number."""
    tests: int = 0
    """How many runs on constants stood in for paths that could not be followed."""
    reached: int = 0
    branches: int = 0
    limits: tuple[str, ...] = ()
    """Why there is no proof."""
    assumptions: tuple[str, ...] = ()

    def as_json(self) -> dict[str, Any]:
        found: dict[str, Any] = {"verdict": self.verdict, "arguments": None, "paths": self.paths}
        if self.verdict is Verdict.DIFFER:
            outcomes = [{"status": x.status, "value": x.value, "log": x.log} for x in self.outcomes]
            return found | {"arguments": self.arguments, "outcomes": outcomes}
        found["assumptions"] = self.assumptions
        if self.verdict is Verdict.PROVED:
            return found
        names = ("depth", "tests", "reached", "branches", "limits")
        return found | {name: getattr(self, name) for name in names}

    @property
    def summary(self) -> str:
        """One line."""
        if self.verdict is Verdict.DIFFER:
            words = " ".join(f"--arg {shlex.quote(each)}" for each in self.arguments)
            return f"differ: on {words}" if words else "differ: with no arguments"
        if self.verdict is Verdict.PROVED:
            how = counted(self.paths, "path") if self.paths else "they differ at most in names"
            return f"proved: the same outcome on all arguments ({how})"
        tests = f" and {counted(self.tests, 'test')}" if self.tests else ""
        share = f"{self.reached} of {self.branches} ({100 * self.reached // (self.branches or 1)}%)"
        branches = f"; branches reached: {share}" if self.branches else ""
        return f"bounded: no difference on {counted(self.paths, 'path')}{tests}{branches}"

    def __str__(self) -> str:
        lines = [
            f"{name}: {x}" for name, x in zip(("first", "second"), self.outcomes, strict=False)
        ]
        if self.verdict is Verdict.BOUNDED and self.depth:
            lines.append(f"they include every path of at most {counted(self.depth, 'decision')}")
        lines += [f"assuming that {each}" for each in self.assumptions]
        lines += [f"others may differ: {each}" for each in self.limits]
        return "\n  ".join([self.summary, *lines])
