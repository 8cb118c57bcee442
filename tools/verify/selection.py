"""What a user has asked to verify."""

from dataclasses import dataclass
from pathlib import Path

from ...dialects.core import Dialect, InputError, find_dialect
from ...passes.core import all_passes, find_pass, find_pipeline
from ...passes.core.pipelines.command import CommandPass
from ...passes.core.pipelines.files import built_in
from ..serving import ServedPass
from .examples import Target
from .promises import named_promise
from .soundness.subject import SoundnessSubject
from .subjects import (
    DialectSubject,
    OrdersSubject,
    PassSubject,
    PipelineSubject,
    Subject,
    generated_dialects,
)


@dataclass(frozen=True, slots=True)
class Selection:
    """What a user asked for. Unlike the subjects, it can be sent to another process."""

    passes: tuple[str, ...] = ()
    pipeline: str | None = None
    command: str | None = None
    dialect: str | None = None
    orders: bool = False
    timeout: float = 10.0
    folder: Path | None = None
    properties: tuple[str, ...] = ()
    serves: bool = False
    target: Target = ()

    @property
    def is_everything(self) -> bool:
        return self == Selection(
            timeout=self.timeout, folder=self.folder, properties=self.properties, target=self.target
        )

    def subjects(self) -> list[Subject]:
        found = self._subjects()
        promises = [named_promise(name, self.folder) for name in self.properties]
        for subject in found:
            subject.promises, subject.target = promises, self.target
        return found

    def _subjects(self) -> list[Subject]:
        if self.is_everything:
            return _everything()
        dialect = find_dialect(self.dialect) if self.dialect else None
        found: list[Subject] = [self._pass(name, dialect) for name in dict.fromkeys(self.passes)]
        if self.command is not None:
            dialect = dialect or find_dialect("fir")
            kind = ServedPass if self.serves else CommandPass
            action = kind(self.command, dialect, self.timeout, self.folder)
            words = ["--command", self.command, "--dialect", self.dialect or dialect.name]
            found.append(PassSubject(action, selection=words + ["--serve"] * self.serves))
        if self.pipeline is not None:
            whole = PipelineSubject(find_pipeline(self.pipeline), dialect if self.dialect else None)
            found += [*whole.parts(), whole]
        if self.orders:
            found.append(OrdersSubject())
        if found:
            return found
        dialect = find_dialect(self.dialect or "")
        found = [DialectSubject(dialect), SoundnessSubject(dialect)]
        for subject in found:
            subject.selection = ["--dialect", self.dialect or ""]
        return found

    def _pass(self, name: str, dialect: Dialect | None) -> Subject:
        action = find_pass(name, self.folder)
        if dialect is None:
            return PassSubject(action, selection=[name])
        if action.target(dialect) is None:
            raise InputError(f"pass {action.name} does not read {dialect}")
        return PassSubject(action, [dialect], selection=[name, "--dialect", self.dialect or ""])


def _everything() -> list[Subject]:
    return [
        *[PassSubject(action, selection=[name]) for name, action in all_passes().items()],
        *[DialectSubject(dialect) for dialect in generated_dialects()],
        *[PipelineSubject(find_pipeline(name)) for name in built_in().names()],
        OrdersSubject(),
    ]
