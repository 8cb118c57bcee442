"""What verifying found."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, field
from textwrap import indent
from typing import Any


@dataclass(frozen=True, slots=True)
class Failure:
    property: str
    cause: str
    repeat: str
    """The command that finds it again."""
    dialect: str = ""
    counterexample: str = ""
    nodes: int = 0
    arguments: tuple[str, ...] = ()
    steps: str = ""
    """The passes that were run, with their options."""
    output: str | None = None
    outcome_before: str | None = None
    outcome_after: str | None = None
    shrinking_tests: int = 0
    """How many smaller programs were tried."""

    def __str__(self) -> str:
        applied = f", applied to {', '.join(self.arguments)}" if self.arguments else ""
        parts = [
            (f"the program, in {self.dialect}{applied}", self.counterexample),
            (f"after {self.steps}", self.output),
            ("the outcome before", self.outcome_before),
            ("the outcome after", self.outcome_after),
            ("to repeat this", self.repeat),
        ]
        blocks = [f"{title}:\n{indent(text, '    ')}" for title, text in parts if text]
        return "\n".join([f"property '{self.property}' fails: {self.cause}", *blocks])


@dataclass(slots=True)
class Result:
    """For one pass, pipeline or dialect. The counts stop at the first failure."""

    name: str
    kind: str = "pass"
    examples: int = 0
    changed: int = 0
    inconclusive: int = 0
    rules: Counter[str] = field(default_factory=Counter[str])
    """How often each rule fired."""
    troubles: list[str] = field(default_factory=list[str])
    """Why a program could not be made for it, where one could not."""
    failed: bool = False
    failure: Failure | None = None

    def add(self, later: Result) -> None:
        self.examples += later.examples
        self.changed += later.changed
        self.inconclusive += later.inconclusive
        self.rules.update(later.rules)
        self.troubles += later.troubles
        self.failed = later.failed

    @property
    def status(self) -> str:
        return "failed" if self.failed else "ok"

    @property
    def unfired(self) -> list[str]:
        return [name for name, count in self.rules.items() if not count]

    @property
    def warnings(self) -> list[str]:
        found: list[str] = []
        if self.troubles:
            found.append(f"{len(self.troubles)} programs were lost, such as: {self.troubles[0]}")
        if self.failed:
            return found
        if self.unfired:
            found.append(f"never fired: {', '.join(self.unfired)}")
        elif not self.changed and self.kind == "pass":
            found.append("it changed no program")
        return found

    def as_json(self) -> dict[str, Any]:
        keys = ("name", "kind", "status", "examples", "changed", "inconclusive", "warnings")
        table = {key: getattr(self, key) for key in keys} | {"rules": dict(self.rules)}
        if self.failure is not None:
            table |= {key: getattr(self.failure, key) for key in Failure.__dataclass_fields__}
        return table
