"""Testing the properties that a pass declares: see passes/core/rewriting/properties.py."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

from ...dialects.core import Argument, InputError, Program, Status, alpha_equivalent
from ...dialects.core.user_code import load_module, member, place_of, split_reference
from ...passes.core import Entry, Pass, Step, find_pass
from ...passes.core.pipelines.pipeline import steps_of
from ...passes.core.pipelines.writing import reference
from ...passes.core.rewriting.properties import (
    CommutesWith,
    Idempotent,
    NeverMore,
    Property,
    checked_properties,
    commutes_with,
    idempotent,
    never_more,
)
from .examples import can_take
from .live_memory import can_measure, live_memory

_FUEL = 3_000_000


class Run(NamedTuple):
    """What some passes made of a program."""

    entries: Sequence[Entry]
    given: Program
    output: Program
    arguments: Sequence[Argument]
    through: Callable[[Sequence[Entry], Program], Program]

    @property
    def first(self) -> Pass:
        return next(steps_of(self.entries)).action


def name_of(promise: Property) -> str:
    return getattr(promise, "__name__", None) or str(promise)


def named_promise(name: str, folder: Path | None) -> Property:
    """From `idempotent`, `never-more=MEASURE`, `commutes-with=PASS` or `FILE.py:FUNCTION`."""
    kind, _, argument = name.partition("=")
    if name == "idempotent":
        return idempotent
    if kind == "never-more":
        return never_more(argument.replace("-", " "))
    if kind == "commutes-with":
        return commutes_with(find_pass(argument, folder))
    if (address := split_reference(name)) is None:
        ways = "idempotent, never-more=MEASURE, commutes-with=PASS or FILE.py:NAME"
        raise InputError(f"unknown property '{name}': write {ways}")
    module = load_module((folder or Path()) / address[0])
    found = member(module, address[1], object, "property")
    return checked_properties([found], name)[0]


def words_for(promise: Property) -> list[str]:
    """How the command line asks for it, where it can."""
    match promise:
        case Idempotent():
            name = "idempotent"
        case NeverMore(measure, 1, 0):
            name = f"never-more={measure.replace(' ', '-')}"
        case CommutesWith(other):
            name = f"commutes-with={other if isinstance(other, str) else reference(other)}"
        case _ if (home := getattr(promise, "__globals__", {})).get(name_of(promise)) is promise:
            name = f"{home.get('__file__')}:{name_of(promise)}"
        case _:
            return []
    return ["--property", name]


def fault(promise: Property, run: Run) -> str | None:
    """Why the property fails; None if it holds, or says nothing of this program."""
    match promise:
        case NeverMore():
            return _costs_more(promise, run)
        case Idempotent():
            return _changes_again(run)
        case CommutesWith():
            return _depends_on_order(promise, run)
        case _:
            return _is_denied(promise, run)


def _measured(measure: str, program: Program, arguments: Sequence[Argument]) -> int | None:
    if measure == "size":
        return program.size
    if measure == "live memory" and can_measure(program):
        return live_memory(program, arguments)
    outcome = program.evaluate(arguments, _FUEL)
    figures = {"steps": outcome.steps, "allocations": outcome.allocations, **(outcome.budget or {})}
    if figures.get(measure) is None:
        known = ["size", *[name for name, figure in figures.items() if figure is not None]]
        known += ["live memory"] * can_measure(program)
        raise InputError(
            f"never_more: {program.dialect} does not measure {measure}, only {', '.join(known)}"
        )
    return None if outcome.status is Status.OUT_OF_FUEL else figures[measure]


def _costs_more(promise: NeverMore, run: Run) -> str | None:
    if run.output is run.given:
        return None
    before = _measured(promise.measure, run.given, run.arguments)
    after = None if before is None else _measured(promise.measure, run.output, run.arguments)
    if before is None or after is None or after <= before * promise.factor + promise.plus:
        return None
    return f"{promise.measure} went from {before:,} to {after:,}"


def _within_one_dialect(run: Run, what: object) -> None:
    if run.output.dialect != run.given.dialect:
        raise InputError(f"'{what}' is for a pass that writes the dialect that it reads")


def _changes_again(run: Run) -> str | None:
    _within_one_dialect(run, "idempotent")
    if run.output is run.given or not can_take(run.first, run.output):
        return None
    again = run.through(run.entries, run.output)
    return (
        None
        if alpha_equivalent(again.written, run.output.written)
        else f"run again, it gave\n{again}"
    )


def _depends_on_order(promise: CommutesWith, run: Run) -> str | None:
    _within_one_dialect(run, promise)
    other = promise.other
    if isinstance(other, str):
        other = find_pass(other, Path(run.first.file).parent)
    if run.given.dialect not in other.targets.values():
        raise InputError(f"'{promise}': {other.name} does not stay in {run.given.dialect}")
    if not (can_take(other, run.given) and can_take(other, run.output)):
        return None
    halfway = run.through([Step(other)], run.given)
    if not can_take(run.first, halfway):
        return None
    first, last = run.through([Step(other)], run.output), run.through(run.entries, halfway)
    if alpha_equivalent(first.written, last.written):
        return None
    return f"before {other.name}, the two gave\n{first}\nand after it\n{last}"


def _is_denied(predicate: Callable[[Program, Program], object], run: Run) -> str | None:
    """A predicate may `assert`, and so return nothing."""
    try:
        answer = predicate(run.given, run.output)
    except Exception as error:
        file = getattr(getattr(predicate, "__code__", None), "co_filename", "")
        place = place_of(error, file)
        return f"it raised {error!r}" + (f"\n  at {place}" if place else "")
    return None if answer or answer is None else f"it gave {answer!r}"
