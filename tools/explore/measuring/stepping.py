"""Running one pass for a search, which must outlive a user's pass that misbehaves."""

from time import monotonic

from ....dialects.core import InputError, LamellaError, Program
from ....passes import PassFailure
from ....passes.core import Stage, Step, run_step
from ....passes.core.pipelines.command import CommandPass
from ...cluster import doing, is_worker
from .deadline import Allowance, OutOfTime


class Unruly(Exception):
    """A user's pass has hung or eaten memory, and would be costly to try again."""

    def __init__(self, name: str, misdeed: str) -> None:
        super().__init__(f"pass {name} broke its contract: it {misdeed}")
        self.name = name


class CannotRun(LamellaError):
    """The fault is the machine's, and says nothing about the candidate."""


def run_users_step(step: Step, program: Program, allowance: Allowance) -> Stage:
    if isinstance(step.action, CommandPass):
        return _run_command(step, program, step.action.timeout)
    doing(step.name)
    try:
        with allowance.enforced():
            return run_step(step, program)
    except OutOfTime:
        misdeed = f"had not ended after {allowance.seconds:g} CPU seconds"
    except MemoryError:
        misdeed = "ran out of memory"
    except BaseException as error:
        if isinstance(error, Exception) or not is_worker():  # which no real Ctrl-C reaches
            raise
        misdeed = f"raised {type(error).__name__}"
    finally:
        doing("")
    raise Unruly(step.name, misdeed)


def _run_command(step: Step, program: Program, timeout: float) -> Stage:
    start = monotonic()
    try:
        return run_step(step, program)
    except InputError as error:
        raise CannotRun(str(error)) from None
    except PassFailure as failure:
        if monotonic() - start < timeout:
            raise
        raise Unruly(step.name, failure.cause.removeprefix("it ")) from None
