"""Whether a pass has kept a program's outcome."""

from collections.abc import Sequence

from ...dialects.core import (
    FUNCTION,
    Argument,
    InputError,
    LimitError,
    Outcome,
    Program,
    Status,
    Unsupported,
)
from ...dialects.core.meaning.evaluator import Stuck

# An encoding may make a program this much slower before it is suspected of never ending.
_SLOWDOWN, _SPARE_FUEL, _SECOND_CHANCE = 100, 20_000, 20
_LENIENT = ("consByteString: not a byte", "constrData: the tag")


def is_telling(before: Outcome, is_lazy: bool) -> bool:
    """Whether anything is promised about the output of a pass, given the input's outcome."""
    return before.status is Status.VALUE or (before.status is Status.ERROR and not is_lazy)


def shows_a_value(outcome: Outcome) -> bool:
    return outcome.status is Status.VALUE and outcome.value != FUNCTION


def is_kept(before: Outcome, after: Outcome, is_lazy: bool) -> bool:
    if is_lazy:
        return (before.status, before.value) == (after.status, after.value)
    return before.agrees_with(after)


def is_forgiven(before: Outcome, given: Program, output: Program) -> bool:
    """Whether a typed program failed in a call that older ledgers let pass: see ledger.md."""
    is_erased = output.dialect.name == "uplc" != given.dialect.name
    return is_erased and bool(output.settings) and before.cause.startswith(_LENIENT)


def outcome_after(
    output: Program, arguments: Sequence[Argument], before: Outcome, is_patient: bool = True
) -> Outcome:
    """The outcome of a pass's output, with enough fuel that running out of it is a fault."""
    fuel = (before.steps or 0) * _SLOWDOWN + _SPARE_FUEL
    try:
        after = output.evaluate(arguments, fuel)
        may_yet_agree = after.log == before.log[: len(after.log)]
        if after.status is Status.OUT_OF_FUEL and is_patient and may_yet_agree:
            after = output.evaluate(arguments, fuel * _SECOND_CHANCE)
    except (Unsupported, LimitError) as error:  # the input met neither
        raise Stuck(str(error)) from error
    except InputError:
        raise
    except Exception as error:
        raise Stuck(f"{type(error).__name__}: {error}") from error
    return after
