"""Which of a pass's lines and branches the programs reached."""

import os
from collections.abc import Collection, Container, Generator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import NamedTuple

from ....dialects.core import Program
from ....dialects.core.user_code import as_named
from ....passes.core import Pass
from .files import Loan, SourceFile, by_file, lent
from .functions import OwnCode
from .probes import Probe, probed
from .recorder import RECORDER, Recorder


class Gap(NamedTuple):
    """A line that no program reached, or a condition that never came out one way."""

    file: str
    line: int
    never: str
    """`reached`, `true` or `false`."""
    text: str

    def __str__(self) -> str:
        return f"{self.file}:{self.line}: never {self.never}: {self.text}"


@dataclass(frozen=True, slots=True)
class Coverage:
    lines: int
    lines_reached: int
    branches: int
    branches_reached: int
    gaps: tuple[Gap, ...]

    def __str__(self) -> str:
        branches = f"{self.branches_reached} of {self.branches} branches"
        return f"reached {self.lines_reached} of {self.lines} lines and {branches}"


def shown_path(file: str) -> str:
    """As the user named it, or from the current folder, or from Lamella's."""
    package = os.path.abspath(__file__).rsplit(os.sep, 4)[0]
    for folder in (os.getcwd(), package):
        if as_named(file).startswith(folder + os.sep):
            return os.path.relpath(file, folder)
    return as_named(file)


class PassSource:
    def __init__(self, action: Pass) -> None:
        self.code = OwnCode(action)
        self.aims = self.code.aims
        found = by_file(self.code.functions)
        rank = {path: index for index, path in enumerate(action.files)}
        order = sorted(found, key=lambda file: (rank.get(file.path, len(rank)), file.path))
        self.files = {file: found[file] for file in order}
        self.probes: dict[str, tuple[SourceFile, Probe]] = {}
        self._loans: list[Loan] = []
        for file, functions in self.files.items():
            module, probes = probed(file)
            loans = file.loans(functions, module)
            own = {(code.co_name, code.co_firstlineno) for _, code in loans}
            self.probes |= {n: (file, p) for n, p in probes.items() if not own.isdisjoint(p.owners)}
            self._loans += loans
        self._rules = [code for function, code in self._loans if function in self.code.rules]

    @contextmanager
    def recording(self, program: Program, common: Container[str]) -> Generator[Recorder]:
        RECORDER.start(program, common, self._rules)
        with lent(self._loans, self.code.caches):
            yield RECORDER

    def coverage(self, reached: Collection[str]) -> Coverage | None:
        """None if the pass has no source."""
        lines: dict[tuple[str, int], bool] = {}
        branches: list[bool] = []
        gaps: list[Gap] = []
        for name, (file, probe) in self.probes.items():
            if probe.outcome is None:
                lines |= {(file.path, line): name in reached for line in probe.lines}
                never, is_gap = "reached", name not in reached
            else:
                branches.append(name in reached)
                other = name[:-1] + ("-" if probe.outcome else "+")
                never, is_gap = str(probe.outcome).lower(), name not in reached and other in reached
            if is_gap:
                gaps.append(Gap(shown_path(file.path), probe.lines[0], never, probe.text))
        counts = len(lines), sum(lines.values()), len(branches), sum(branches)
        return Coverage(*counts, tuple(gaps)) if self.probes else None
