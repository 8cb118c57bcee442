"""What `compile` tells about scripts: a table of before and after, and their new hashes."""

from collections.abc import Sequence
from statistics import mean
from typing import NamedTuple

from ..dialects.core import InputError, LamellaError, Outcome, Program, Status
from ..dialects.core.errors import abbreviated
from ..dialects.core.meaning.inputs import Input
from ..dialects.uplc import script_hash, target_of, uplc
from ..dialects.uplc.files.blueprint import Blueprint
from ..dialects.uplc.files.wrappers import flat_as_it_is

_NEW_ADDRESS = (
    "A new hash is a new address, and a new policy ID. Funds and tokens of the old script stay "
    "with the old script."
)


class OutcomeChanged(LamellaError):
    status = 1


class Change(NamedTuple):
    titles: Sequence[str]
    before: Program
    after: Program
    inputs: Sequence[Input]


def changes_of(before: Blueprint, after: Blueprint, inputs: Sequence[Input]) -> list[Change]:
    meant = [before.validator(given.validator) for given in inputs]
    return [
        Change(
            old.titles,
            # The target is the command's, which only the new script has been given.
            old.script.with_settings(**new.script.settings),
            new.script,
            [given for given, validator in zip(inputs, meant, strict=True) if validator is old],
        )
        for old, new in zip(before.validators, after.validators, strict=True)
    ]


def report(changes: Sequence[Change]) -> str:
    """It raises if a script's outcome on an input is not what it was, or what was expected."""
    lines = [line for change in changes for line in _section(change)]
    scripts = [change for change in changes if change.before.dialect == uplc]
    if any(script_hash(each.before) != script_hash(each.after) for each in scripts):
        lines.append(_NEW_ADDRESS)
    return "\n".join(lines)


def _section(change: Change) -> list[str]:
    if change.after.dialect != uplc:
        raise InputError(f"--inputs is for pipelines that end in uplc, not {change.after.dialect}")
    sides = {"before": change.before, "after": change.after}
    sides = {side: script for side, script in sides.items() if script.dialect == uplc}
    runs = [[_run(script, given) for script in sides.values()] for given in change.inputs]
    for given, outcomes in zip(change.inputs, runs, strict=True):
        _check(given, outcomes[0], outcomes[-1])
    measured = [run for given, run in zip(change.inputs, runs, strict=True) if given.measured]
    figures = [_figures(s, [run[at] for run in measured]) for at, s in enumerate(sides.values())]
    rows = [["", *figures[0], "hash"]]
    for (side, script), found in zip(sides.items(), figures, strict=True):
        rows.append([side, *[f"{round(value):,}" for value in found.values()], script_hash(script)])
    if len(figures) == 2:
        pairs = zip(figures[0].values(), figures[1].values(), strict=True)
        rows.append(["", *[f"{new / old - 1:+.1%}" if old else "" for old, new in pairs], ""])
    titles = "".join([c if c.isprintable() else " " for c in ", ".join(change.titles)])
    return [f"{titles} ({target_of(change.after)})", *_aligned(rows)]


def _run(script: Program, given: Input) -> Outcome:
    with given.blamed():
        return script.evaluate(given.arguments)


def _check(given: Input, before: Outcome, after: Outcome) -> None:
    if not before.agrees_with(after):
        old, new = [abbreviated(str(outcome), 200) for outcome in (before, after)]
        raise OutcomeChanged(f"{given.name}: the outcome changed\n  before: {old}\n   after: {new}")
    if given.expect not in (None, after.status):
        wanted = "a value" if given.expect is Status.VALUE else "an error"
        raise OutcomeChanged(f"{given.name}: expected {wanted}, not {abbreviated(str(after), 200)}")


def _figures(script: Program, outcomes: Sequence[Outcome]) -> dict[str, float]:
    size, prices = len(flat_as_it_is(script)), target_of(script).prices
    if not outcomes:
        return {"bytes": size, "fee for size": prices.charged(0, 0, size)}
    spent = {unit: mean([(o.budget or {})[unit] for o in outcomes]) for unit in ("cpu", "memory")}
    return {"bytes": size, **spent, "fee": mean([outcome.fee or 0 for outcome in outcomes])}


def _aligned(rows: list[list[str]]) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ["  ".join(["", *map(str.rjust, row[:-1], widths), row[-1]]).rstrip() for row in rows]
