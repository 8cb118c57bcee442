"""The Python variables that a translation holds, so that no dead one is held across a call."""

from collections.abc import Generator, Sequence
from contextlib import contextmanager

from ...core import Node, free_variables


class Held:
    def __init__(self) -> None:
        self.variables: dict[str, str | None] = {}
        """For each Python variable on the present path, the one of ML that it stands for."""
        self._awaiting: list[Node] = []

    @contextmanager
    def before(self, rest: Sequence[Node]) -> Generator[None]:
        """What is translated inside this runs before `rest`."""
        self._awaiting += rest
        yield
        del self._awaiting[len(self._awaiting) - len(rest) :]

    def release(self, but: str) -> list[str]:
        """Those that nothing needs once the expression at hand has its value."""
        needed = [free_variables(node) for node in self._awaiting] if self.variables else []
        dead = [
            held
            for held, name in self.variables.items()
            if held != but and not any([name in free for free in needed])
        ]
        for held in dead:
            del self.variables[held]
        return dead
