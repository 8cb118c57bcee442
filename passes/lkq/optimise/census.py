"""How often each variable occurs, kept up to date while variables are replaced.

A count may be too high, since dead code is not subtracted; it is never too low.
"""

from collections.abc import Iterable
from typing import Any

from ....dialects.core import Program
from ....dialects.lkq import Parameter, Trivial, Var
from .liveness import Liveness


class Census(Liveness):
    def __init__(self, program: Program) -> None:
        super().__init__()
        self._counts = program.uses.copy()
        self._values: dict[str, Trivial] = {}

    def resolved(self, value: Trivial) -> Any:
        return self._values.get(value.name, value) if isinstance(value, Var) else value

    def replace(self, name: str, value: Trivial) -> None:
        """One occurrence of `value` gives way to all those of `name`."""
        value = self._values[name] = self.resolved(value)
        if isinstance(value, Var):
            self._counts[value.name] += self._counts[name] - 1

    def replace_all(self, parameters: Iterable[Parameter], values: Iterable[Trivial]) -> None:
        for parameter, value in zip(parameters, values, strict=True):
            self.replace(parameter.name, value)

    def take_if_only_use(self, variable: Var) -> Any:
        """The function or the join point that this names, if nothing else does."""
        name = self.resolved(variable).name
        return self.take(name) if self._counts[name] == 1 else None
