"""What is known of a term: what evaluating it may do, and what its value is like."""

from enum import IntEnum
from typing import NamedTuple

from .types import Known


class Effect(IntEnum):
    PURE = 0
    MAY_FAIL = 1
    ANY = 2
    """It may also log, or never end."""

    def commutes_with(self, other: "Effect") -> bool:
        return self + other <= Effect.ANY


class Summary(NamedTuple):
    effect: Effect
    arity: int = 0
    """The value is a function that does nothing until it has this many arguments; 0 if unknown."""
    forces: int = 0
    """How often it must be forced before it takes them."""
    call: Effect = Effect.ANY
    """What it does then."""
    type: Known = None
    """The type of what it gives then; or of the value itself, if that is no function."""

    @property
    def constant(self) -> Known:
        return None if self.arity or self.forces else self.type
