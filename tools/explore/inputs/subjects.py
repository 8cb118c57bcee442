"""The programs that an experiment is run on, each with its inputs."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from ....dialects.core import InputError, Program, find_dialect
from ....dialects.core.meaning.inputs import Input
from .digest import digest


@dataclass(frozen=True)
class Subject:
    """A program and its inputs. It travels as text, so workers need no shared disk."""

    name: str
    dialect: str
    text: str = field(repr=False)
    inputs: tuple[Input, ...]
    settings: tuple[tuple[str, Any], ...] = ()
    """Those of the program, such as its ledger's protocol."""
    holds_back: bool = False
    """Whether every second measured input is kept from the search."""

    @staticmethod
    def of(
        program: Program, arguments: Iterable[object] = (), name: str | None = None
    ) -> "Subject":
        return Subject.with_inputs(program, [Input("", tuple(map(str, arguments)))], name)

    @staticmethod
    def with_inputs(
        program: Program, inputs: Iterable[Input], name: str | None = None
    ) -> "Subject":
        name, given = name or (program.source.name if program.source else "<program>"), (*inputs,)
        if not any(each.measured for each in given):
            raise InputError(f"{name}: none of its inputs is measured")
        for each in given:
            try:
                program.read_arguments(each.arguments)
            except InputError as error:
                raise InputError(f"{_described(name, each)}: {error}") from None
        settings = tuple(sorted(program.settings.items()))
        subject = Subject(name, program.dialect.reference, program.text(), given, settings)
        vars(subject)["program"] = program  # so that it is not parsed again
        return subject

    def holding_back(self) -> "Subject":
        subject = replace(self, holds_back=True)
        vars(subject)["program"] = self.program
        return subject

    @property
    def tuned_on(self) -> list[Input]:
        """The inputs whose cost a search sees."""
        return [each for each in self.inputs if each.measured][:: 1 + self.holds_back]

    @property
    def held_back(self) -> list[Input]:
        return [each for each in self.inputs if each.measured][1::2] if self.holds_back else []

    def described(self, given: Input) -> str:
        return _described(self.name, given)

    @cached_property
    def key(self) -> str:
        inputs = [[each.arguments, each.measured] for each in self.inputs]
        return digest(self.dialect, self.text, inputs, repr(self.settings), bool(self.held_back))

    @cached_property
    def program(self) -> Program:
        program = find_dialect(self.dialect).parse(self.text, self.name)
        return program.with_settings(**dict(self.settings))

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "program"}


def _described(name: str, given: Input) -> str:
    return f"{name}, input {given.name}" if given.name else name
