"""Running both programs on constants. Nothing else may say that they differ."""

from collections.abc import Sequence

from ...dialects.core import LamellaError, Outcome, Program, Status
from ...dialects.core.meaning.outcome import FUNCTION
from .evaluators import EvaluatorRunner, runner_for
from .path import Path
from .runs import Built, Returned


def difference(
    programs: Sequence[Program], arguments: Sequence[str], fuel: int, ignores_log: bool
) -> tuple[Outcome, ...] | None:
    """Their outcomes if those differ, and otherwise (); None if the runs do not tell.

    The arguments are read from their text, so that `lamella run` will show the same.
    """
    try:
        first, second = [program.evaluate(arguments, fuel) for program in programs]
    except LamellaError:
        return None
    except (AttributeError, TypeError, IndexError, KeyError, ValueError):
        if all(each.typing.parameters(each.type) is not None for each in programs):
            raise
        return None  # stuck, on arguments that no type has vouched for
    if Status.OUT_OF_FUEL in (first.status, second.status):
        return None
    if first.status is second.status and (ignores_log or first.log == second.log):
        if first.value == second.value:
            return ()
        # A pass may encode a datatype, whose values then print in another way.
        named = [_gives_constructor(each, arguments, fuel) for each in programs]
        if any(named) and (not all(named) or FUNCTION in first.value + second.value):
            return None
    return first, second


def _gives_constructor(program: Program, arguments: Sequence[str], fuel: int) -> bool:
    runner = runner_for(program, Path(), fuel)
    if not isinstance(runner, EvaluatorRunner):
        return False
    end = runner.start(program.read_arguments(arguments))
    view = runner.view(end.value) if isinstance(end, Returned) else None
    return isinstance(view, Built) and isinstance(view.label, str)
