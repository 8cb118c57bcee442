"""Testing passes on generated programs: see docs/verification.md."""

from __future__ import annotations

import warnings
from typing import TYPE_CHECKING

from ...dialects.core import Dialect, Program, deep, find_dialect
from ...dialects.core.generate.choices import Choices, strategy
from ...passes.core import Pass, Pipeline, find_pass
from .campaign import Campaign
from .catalogue import VerifyWarning
from .examples import Examples
from .results import Failure, Result
from .subjects import PassSubject, PipelineSubject, Subject

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy

__all__ = ["Failure", "Result", "VerifyWarning", "assert_verified", "programs", "verify"]


def verify(subject: Pass | Pipeline | str, examples: int = 200, seed: int = 0) -> Result:
    """Test a pass or a pipeline in this process. A string names a pass, or is `file.py:name`."""
    if isinstance(subject, Pipeline):
        return verify_subject(PipelineSubject(subject), examples, seed)
    action = find_pass(subject) if isinstance(subject, str) else subject
    return verify_subject(PassSubject(action), examples, seed)


def verify_subject(subject: Subject, examples: int, seed: int) -> Result:
    campaign = Campaign([subject], [examples], seed)
    campaign.search()
    return campaign.conclude()[0]


def assert_verified(subject: Pass | Pipeline | str, examples: int = 200, seed: int = 0) -> Result:
    """`verify` for a test: it fails with the counterexample, and warns of rules never fired."""
    __tracebackhide__ = True  # pyright: ignore[reportUnusedVariable]
    result = verify(subject, examples, seed)
    if result.failure is not None:
        raise AssertionError(f"{result.name}: {result.failure}")
    for warning in result.warnings:
        warnings.warn(f"{result.name}: {warning}", VerifyWarning, stacklevel=2)
    return result


def programs(dialect: str | Dialect, size: int = 15) -> SearchStrategy[Program]:
    """A Hypothesis strategy for closed, well-typed programs of any dialect.

    They come from its generator, or from lowering under varied orders and options.
    """
    found = find_dialect(dialect)

    @deep()
    def generate(choices: Choices) -> Program:
        return Examples(0, 0, choices, is_staged=False).of(found, (size,)).program

    return strategy(generate)()
