"""The invariants that Lamella's passes require and remove, for the contracts of others."""

from .fir.features import RECURSIVE_VALUE
from .il.features import BEYOND_CPS, UNSATURATED

__all__ = ["BEYOND_CPS", "RECURSIVE_VALUE", "UNSATURATED"]
