"""What a pass may promise beyond the outcome. `verify` tests these; the driver does not.

    tidy = Pass(fir, properties=[idempotent, never_more("steps"), commutes_with("fir_dead_code")])

Any function of the input and the output, which says whether all is well, is a property too.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, TypeAlias

from ....dialects.core import DeclarationError, Program
from ....dialects.core.errors import unknown

MEASURES = ("size", "steps", "allocations", "live memory", "cpu", "memory", "flat_bytes")


@dataclass(frozen=True, slots=True)
class NeverMore:
    measure: str
    factor: float
    plus: float

    def __str__(self) -> str:
        return f"never more {self.measure}"


@dataclass(frozen=True, slots=True)
class CommutesWith:
    other: Any
    """A pass, or its name."""

    def __str__(self) -> str:
        return f"commutes with {getattr(self.other, 'name', self.other)}"


class Idempotent:
    def __str__(self) -> str:
        return "idempotent"


Property: TypeAlias = NeverMore | CommutesWith | Idempotent | Callable[[Program, Program], object]

idempotent = Idempotent()
"""A second run changes nothing but names."""


def never_more(measure: str, *, factor: float = 1, plus: float = 0) -> NeverMore:
    """The output's measure is at most `factor` times the input's, plus `plus`."""
    if measure not in MEASURES:
        raise DeclarationError(f"never_more: {unknown('measure', str(measure), MEASURES)}")
    return NeverMore(measure, factor, plus)


def commutes_with(other: Any) -> CommutesWith:
    """Both orders of this pass and another give the same program, but for names."""
    if not (isinstance(other, str) or hasattr(other, "rules")):
        raise DeclarationError(f"commutes_with takes a pass or its name, not {other!r}")
    return CommutesWith(other)


def checked_properties(given: Iterable[Any], owner: str) -> tuple[Property, ...]:
    if isinstance(given, str) or not hasattr(given, "__iter__"):
        raise DeclarationError(f"{owner}: write properties=[...], with a list")
    found = tuple(given)
    for each in found:
        is_predicate = callable(each) and each not in (never_more, commutes_with)
        if not (is_predicate or isinstance(each, (NeverMore, CommutesWith, Idempotent))):
            raise DeclarationError(
                f"{owner}: {each!r} is not a property: write idempotent, never_more(...), "
                "commutes_with(...), or a function of the input and the output"
            )
    return found
