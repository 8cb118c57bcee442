"""Have the passes that follow count how often each part runs on these inputs, and not guess it.

    { pass = "expect_inputs", inputs = '[["I 1"], ["I 20"]]' }

The script stays as it is. The inputs steer only what it will cost: see "Counts" in
analysis/counts.py.
"""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from ...dialects.core import Program
from ...dialects.uplc import uplc
from ..core import Pass
from ..core.rewriting.contract import Application, TextOption
from .analysis.counts import SETTING, read_expected


class _Inputs(TextOption):
    __slots__ = ()

    def read(self, text: str) -> object:
        return read_expected(text) if text else ()


class _Expecting(Pass):
    """No rule can change a program's settings."""

    def apply(self, program: Program, options: Mapping[str, Any] | None = None) -> Application:
        inputs, same = self.settings(options or {})["inputs"], super().apply(program, options)
        if inputs == program.settings.get(SETTING, ""):
            return same
        return replace(same, output=program.with_settings(**{SETTING: inputs}))


_ONE_BARE_RUN = "[[]]"

expect_inputs = _Expecting(
    uplc,
    options={
        "inputs": _Inputs("", "the arguments of each run, in JSON; none to guess", (_ONE_BARE_RUN,))
    },
)
