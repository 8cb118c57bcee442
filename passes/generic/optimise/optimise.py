r"""Run all the generic optimisations until nothing changes. It reads a user's dialect too.

    let f = \x -> x + 1 in let y = f 2 in let z = y in z   ==>   3

That dialect needs only roles. Each optimisation is checked as a pass of its own.
"""

import warnings
from collections import Counter
from collections.abc import Mapping
from typing import Any

from ....dialects.core import Dialect, Program
from ....dialects.core.dialect import folder_of
from ....dialects.fir import Let
from ...core import CapReached, Pass, Repeat, Step, stages
from ...core.rewriting.contract import Application
from .copies import copies
from .dead_code import dead_code
from .flatten_lets import flatten_lets
from .inline_functions import inline_functions
from .inline_once import inline_once
from .known_values import known_values

_ORDER = (dead_code, flatten_lets, copies, inline_functions, known_values, inline_once)
_MOST_ROUNDS = 12


class _Optimiser(Pass):
    def target(self, source: Dialect) -> Dialect | None:
        is_users = not folder_of(source.name)
        return source if source.roles and (is_users or source in self.targets) else None

    def apply(self, program: Program, options: Mapping[str, Any] | None = None) -> Application:
        dialect = program.dialect
        passes = [each(dialect, name=f"{dialect}_{each.__name__}") for each in _ORDER]
        with warnings.catch_warnings(action="ignore", category=CapReached):
            done = list(stages([Repeat(tuple(map(Step, passes)), _MOST_ROUNDS)], program))

        def fired() -> dict[str, int]:
            return dict(Counter([stage.step.name for stage in done if stage.changed]))

        return Application(done[-1].output, lambda: program.type, fired)


optimise = _Optimiser(["fir", "fir+", "il", "ml"], introduces=[Let])
