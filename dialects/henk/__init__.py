"""Henk: one language for terms, types and kinds, typed by a pure type system."""

from pathlib import Path

from ..core import Dialect
from .declarations import HenkChecker
from .evaluate import HenkEvaluator
from .parse import HenkParser
from .syntax import FORMS
from .systems import SYSTEMS, System, find_system
from .text import HenkPrinter

henk = Dialect(
    "henk",
    "a pure type system: one language for terms, types and kinds",
    forms=FORMS,
    checker=HenkChecker,
    evaluator=HenkEvaluator,
    parser=HenkParser,
    printer=HenkPrinter,
    generator=f"{__name__}.generate",
)
programs = henk.programs


def with_system(system: str | Path | System) -> Dialect:
    """Henk, checked in another system: one of `SYSTEMS` by its name, or one in a TOML file."""
    found, variant = find_system(system), object.__new__(Dialect)
    vars(variant).update(vars(henk))  # `copy` would look the dialect up by its name
    variant.checker = type("HenkChecker", (HenkChecker,), {"system": found})
    variant.parser = type("HenkParser", (HenkParser,), {"sorts": found.sorts})
    return variant


__all__ = ["SYSTEMS", "HenkChecker", "System", "henk", "programs", "with_system"]
