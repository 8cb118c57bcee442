"""Testing passes on generated programs: see docs/verification.md."""

from __future__ import annotations

import warnings
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from ...dialects.core import Dialect, Program, deep, find_dialect
from ...dialects.core.generate.choices import Choices, strategy
from ...passes.core import Pass, Pipeline, find_pass
from ...passes.core.rewriting.properties import Property, checked_properties
from .campaign import Campaign, Terms
from .catalogue import VerifyWarning
from .corpus import Corpus
from .examples import Examples
from .promises import words_for
from .results import Failure, Result
from .subjects import PassSubject, PipelineSubject, Subject

if TYPE_CHECKING:
    from hypothesis.strategies import SearchStrategy

__all__ = ["Failure", "Result", "VerifyWarning", "assert_verified", "programs", "verify"]


def verify(
    subject: Pass | Pipeline | str,
    examples: int = 200,
    seed: int = 0,
    *,
    properties: Iterable[Property] = (),
    corpus: str | Path | None = None,
    mutants: bool = False,
) -> Result:
    """Test a pass or a pipeline in this process. A string names a pass, or is `file.py:name`.

    `properties` are tested besides those that it declares. `corpus` is a folder of programs to
    start from and to keep failures in. With `mutants`, bugs are also planted in its source.
    """
    if isinstance(subject, Pipeline):
        tested: Subject = PipelineSubject(subject)
    else:
        tested = PassSubject(find_pass(subject) if isinstance(subject, str) else subject)
    tested.promises = checked_properties(properties, "verify")
    folders = [] if corpus is None else [Path(corpus)]
    words = [word for folder in folders for word in ("--corpus", str(folder))]
    words += [word for each in tested.promises for word in words_for(each)]
    terms = Terms(corpus=Corpus(folders), mutants=None if mutants else 0, words=words)
    campaign = Campaign([tested], [examples], seed, terms)
    campaign.search()
    return campaign.conclude()[0]


def assert_verified(
    subject: Pass | Pipeline | str,
    examples: int = 200,
    seed: int = 0,
    *,
    properties: Iterable[Property] = (),
    corpus: str | Path | None = None,
) -> Result:
    """`verify` for a test: it fails with the counterexample, and warns of rules never fired."""
    __tracebackhide__ = True  # pyright: ignore[reportUnusedVariable]
    result = verify(subject, examples, seed, properties=properties, corpus=corpus)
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
