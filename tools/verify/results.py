"""What verifying found."""

from __future__ import annotations

from collections import Counter
from dataclasses import asdict, dataclass, field
from textwrap import indent
from typing import Any

from .source.coverage import Coverage
from .survivors import Mutants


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
    settings: dict[str, int | str] = field(default_factory=dict[str, int | str], hash=False)
    """What the program is meant for, such as a ledger's protocol."""

    def __str__(self) -> str:
        applied = f", applied to {', '.join(self.arguments)}" if self.arguments else ""
        flags = [name for name in ("language", "protocol") if name in self.settings]
        target = "".join([f" --{name} {self.settings[name]}" for name in flags])
        parts = [
            (f"the program, in {self.dialect}{target}{applied}", self.counterexample),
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
    replayed: int = 0
    """How many of the examples came from the corpus."""
    unapplied: int = 0
    """How many of the results that were compared held a function that was never applied."""
    coverage: Coverage | None = None
    mutants: Mutants | None = None
    unkept: str = ""
    """Why programs could not be kept, if they could not."""

    @property
    def status(self) -> str:
        return "failed" if self.failed else "ok"

    @property
    def untested(self) -> bool:
        """Nothing failed, but nothing could have: the pass changed no program."""
        return self.kind == "pass" and not (self.failed or self.changed)

    @property
    def unfired(self) -> list[str]:
        return [name for name, count in self.rules.items() if not count]

    @property
    def warnings(self) -> list[str]:
        found: list[str] = []
        if self.troubles:
            found.append(f"{len(self.troubles)} programs were lost, such as: {self.troubles[0]}")
        if self.unkept:
            found.append(f"programs were not kept: {self.unkept}")
        if self.failed:
            return found
        if self.unfired:
            found.append(f"never fired: {', '.join(self.unfired)}")
        elif self.untested:
            found.append("it changed no program")
        return found

    def as_json(self) -> dict[str, Any]:
        keys = ("name", "kind", "status", "examples", "changed", "inconclusive", "warnings")
        keys += ("untested", "replayed", "unapplied")
        table = {key: getattr(self, key) for key in keys} | {"rules": dict(self.rules)}
        if self.coverage is not None:
            gaps = [each._asdict() for each in self.coverage.gaps]
            table["coverage"] = asdict(self.coverage) | {"gaps": gaps}
        if self.mutants is not None:
            survivors = [each._asdict() for each in self.mutants.survivors]
            table["mutants"] = asdict(self.mutants) | {"survivors": survivors}
        if self.failure is not None:
            table |= {key: getattr(self.failure, key) for key in Failure.__dataclass_fields__}
        return table
