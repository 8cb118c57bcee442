"""A deterministic supply of names that a program does not use."""

from ..forms.node import TERMS, TYPES
from ..text.tokens import without_unique


class Supply:
    def __init__(self) -> None:
        self.taken: tuple[dict[str, int], dict[str, int]] = ({}, {})
        """For terms and for types: each name, and its rank in the order of binding."""
        self._last_unique: dict[str, int] = {}

    def copy(self) -> "Supply":
        other = Supply()
        other.taken = (self.taken[TERMS].copy(), self.taken[TYPES].copy())
        other._last_unique = self._last_unique.copy()
        return other

    def claim(self, namespace: int, wanted: str) -> str:
        """`wanted` itself the first time, and after that `wanted-1`, `wanted-2`, ..."""
        taken, name = self.taken[namespace], wanted
        if name in taken:
            base = without_unique(wanted)
            unique = self._last_unique.get(base, 0) + 1
            while (name := f"{base}-{unique}") in taken:
                unique += 1
            self._last_unique[base] = unique
        taken[name] = len(taken)
        return name
