"""What is checked after each pass."""

from __future__ import annotations

import warnings
from typing import Any

from ....dialects.core import IllTyped, LamellaError, LimitError, Program
from ..rewriting.contract import Application
from .pipeline import Step


class PassFailure(LamellaError):
    """A pass broke its contract.

    `property` is `runs`, `dialect`, `typing`, `type`, `target` or `removes`.
    """

    status = 3

    def __init__(
        self, step: Step, given: Program, property: str, cause: str, output: Program | None = None
    ) -> None:
        super().__init__(f"pass {step.name} broke its contract: {cause}")
        self.step, self.given, self.output = step, given, output
        self.property, self.cause = property, cause


class TypeChanged(UserWarning):
    """A pass within one dialect changed the program's type by its rules, and did not declare it."""

    def __init__(self, failure: PassFailure) -> None:
        super().__init__(
            f"pass {failure.step.name}: {failure.cause}\n  If that is meant, declare it: "
            "Pass(..., types=lambda type, rewrite: rewrite(type))"
        )
        self.failure = failure


def check_output(step: Step, program: Program, application: Application) -> None:
    output = application.output

    def broken(property: str, cause: str) -> PassFailure:
        return PassFailure(step, program, property, cause, output)

    if (stranger := output.dialect.stranger(output.written)) is not None:
        form = type(stranger).__name__
        raise broken(
            "dialect", f"its output has a {form}, which is not in {output.dialect}: {stranger}"
        )
    try:
        found = output.type
    except LimitError:
        raise
    except IllTyped as error:
        place = f"\n        in: {error.enclosing}" if error.enclosing else ""
        raise broken("typing", f"its output is ill typed\n{error}{place}") from None
    if output is not program:
        if found is not None:
            _check_type(step, program, application)
        for error in output.dialect.evaluator.newly_forbidden(program, output):
            raise broken("target", f"it wrote what the target forbids: {error}")
    for feature in step.action.removes:
        if (left := feature.find(output)) is not None:
            raise broken("removes", f"it should remove {feature}, but left: {left}")


def _check_type(step: Step, program: Program, application: Application) -> None:
    output = application.output
    found, is_same = output.type, output.typing.same_program_type

    def changed(expected: Any) -> PassFailure:
        cause = f"it changed the program's type\n  expected: {expected}\n     found: {found}"
        return PassFailure(step, program, "type", cause, output)

    must_keep = step.action.types is None and output.dialect == program.dialect
    if must_keep and is_same(program.type, found):
        if output.typing.same_declarations(program.root, program.type, output.root, found):
            return
        failure = changed(f"{program.type}, as the input declares it")
    else:
        failure = changed(program.type) if must_keep else None
    expected = application.expected_type()
    if not is_same(expected, found):
        raise failure or changed(expected)
    if failure is not None:
        # Rules that rewrite types may have meant it; a pass with none has no such excuse.
        if not step.action.rules.rewrite_types:
            raise failure
        warnings.warn(TypeChanged(failure), stacklevel=1)
