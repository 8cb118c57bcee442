"""Checking a pass in a dialect whose checker has a budget, and so may miss a fault.

An optimisation can bring such a fault into sight. That is no breach of its contract: the pass is
skipped, and the program keeps the error that the fault gives when it runs.
"""

import warnings
from pathlib import Path

from ....dialects.core import IllTyped, Program
from ..rewriting.contract import Application
from .checks import PassFailure, check_output
from .pipeline import Step

_PASSES = Path(__file__).resolve().parents[2]
_EFFORT_BEFORE_BLAMING = 10


class HiddenFault(UserWarning):
    """A pass was skipped, since it showed a fault that its input already had."""


def is_usable(step: Step, program: Program, application: Application) -> bool:
    """Whether to go on with the output. Raises `PassFailure` if the pass is at fault."""
    try:
        check_output(step, program, application)
        _look_deeper(step, program, application.output)
    except PassFailure as failure:
        may_skip = application.output.dialect == program.dialect and not step.action.removes
        if not (may_skip and failure.property in ("typing", "type")):
            raise
        try:
            program.typing.look_deeper(program.root, _EFFORT_BEFORE_BLAMING)
        except IllTyped as fault:
            message = f"pass {step.name} is skipped, since its input has a fault: {fault}"
            warnings.warn(HiddenFault(message), stacklevel=1)
            return False
        raise
    return True


def _look_deeper(step: Step, program: Program, output: Program) -> None:
    """Lamella's own passes get only the quick check."""
    if output is program or not output.typing.has_budget:
        return
    if step.action.file and _PASSES in Path(step.action.file).resolve().parents:
        return
    try:
        output.typing.look_deeper(output.root)
    except IllTyped as error:
        cause = f"its output is ill typed\n{error}\n        in: {error.node}"
        raise PassFailure(step, program, "typing", cause, output) from None
