"""Running both programs on constants. Nothing else may say that they differ."""

from collections.abc import Sequence

from ...dialects.core import Argument, LamellaError, Outcome, Program, Status
from .evaluators import runner_for
from .path import Path
from .runs import Returned, Runner, Standing
from .values import End, compared, is_named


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
        if _may_be_encoded(programs, arguments, fuel):
            return None
    return first, second


def _may_be_encoded(programs: Sequence[Program], arguments: Sequence[str], fuel: int) -> bool:
    """Whether the results may print differently just because a pass has encoded a datatype."""
    path = Path()
    runners = [runner_for(program, path, fuel) for program in programs]
    ends = [_end(runner, runner.program.read_arguments(arguments)) for runner in runners]
    results = {
        x: end.value for x, end in zip(runners, ends, strict=True) if isinstance(end, Returned)
    }
    if len(results) == len(runners):
        return compared(path, runners, *results.values()) is End.UNSEEN_VALUES
    return any(is_named(runner.view(value)) for runner, value in results.items())


def _end(runner: Runner, arguments: Sequence[Argument]) -> Standing:
    end = runner.start(())
    for count in range(1, len(arguments) + 1):
        end = runner.start(arguments[:count], end) if isinstance(end, Returned) else end
    return end
