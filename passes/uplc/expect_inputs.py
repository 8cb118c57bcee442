"""Have the passes that follow count how often each part runs on these inputs, and not guess it.

    { pass = "expect_inputs", inputs = '[["I 1"], ["I 20"]]' }

The script stays as it is. The inputs steer only what it will cost: see "Counts" in
analysis/counts.py.
"""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from ...dialects.core import InputError, Program
from ...dialects.uplc import uplc
from ..core import Option, Pass
from ..core.rewriting.contract import Application
from .analysis.counts import SETTING, read_expected


class _Inputs(Option):
    """Its value need not be among `values`."""

    __slots__ = ()

    def check(self, value: object, what: str) -> None:
        Option("", self.help).check(value, what)
        try:
            if value:
                read_expected(value)
        except InputError as error:
            raise InputError(f"{what}: {error}") from None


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
