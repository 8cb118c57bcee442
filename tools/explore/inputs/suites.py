"""Suites: named sets of programs with inputs, split into train, validation and test."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from fnmatch import fnmatchcase
from functools import partial
from itertools import islice
from pathlib import Path

from ....dialects.core import InputError, Status, deep
from ....dialects.core.errors import unknown
from ....dialects.core.meaning.inputs import Input
from .manifests import SPLITS, Reader, rows_of
from .subjects import Subject

BENCH = Path(__file__).parents[3] / "examples" / "bench"
_NAMES = ("bench", "generated:COUNT:SIZE")
_GENERATED = re.compile(r"generated:([1-9]\d{0,4}):([1-9]\d{0,3})(?::(\d{1,18}))?")
_INPUTS, _FUEL, _DRAWS_FOR_A_PROGRAM = 4, 20_000, 200


@dataclass(frozen=True)
class _Member:
    name: str
    split: str
    group: str
    read: Callable[[], Subject]

    def is_named_by(self, pattern: str) -> bool:
        names = self.name, self.name.removesuffix(Path(self.name).suffix), self.group
        return any(fnmatchcase(name.lower(), pattern.lower()) for name in names)


class Suite:
    """`bench`, `generated:COUNT:SIZE[:SEED]`, a list of programs, or a folder that has one.

    `only` keeps the programs whose file or group matches one of these patterns.
    """

    def __init__(
        self, name: str | Path, only: Iterable[str] = (), reader: Reader | None = None
    ) -> None:
        self.name, patterns = str(name), list(only)
        members = list(_members(name, reader or Reader()))
        for pattern in patterns:
            if not any(each.is_named_by(pattern) for each in members):
                known = [each.name.removesuffix(Path(each.name).suffix) for each in members]
                raise InputError(f"the suite {name}: {unknown('program', pattern, known)}")
        self._members = [m for m in members if not patterns or any(map(m.is_named_by, patterns))]

    def has(self, split: str) -> bool:
        return any(each.split == split for each in self._members)

    @deep()
    def programs(self, *splits: str) -> list[Subject]:
        """Those of these splits, or else all."""
        for split in splits:
            if split not in SPLITS:
                raise InputError(unknown("split", split, SPLITS))
        found = [each.read() for each in self._members if each.split in (splits or SPLITS)]
        if not found:
            where = f" in {' or '.join(splits)}" if splits else ""
            raise InputError(f"the suite {self.name} has no programs{where}")
        return found


def is_named(suite: str | Path) -> bool:
    """Whether it is one of Lamella's, and not a path."""
    return suite == "bench" or isinstance(suite, str) and bool(_GENERATED.fullmatch(suite))


def _members(name: str | Path, reader: Reader) -> Iterator[_Member]:
    if isinstance(name, str) and (numbers := _GENERATED.fullmatch(name)):
        for index, each in enumerate(_generated(*[int(n or 0) for n in numbers.groups()])):
            split = ("train", "test", "train", "validation")[index % 4]
            yield _Member(each.name, split, "generated", lambda subject=each: subject)
        return
    if name != "bench" and not Path(name).exists():
        raise InputError(f"{unknown('suite', str(name), _NAMES)} (nor is it a file or a folder)")
    rows, seen = rows_of(BENCH if name == "bench" else Path(name)), dict[str, str]()
    times = Counter[str]()
    for row in rows:
        if seen.setdefault(row.file, row.split) != row.split:
            raise row.source.error(row.offset, f"this program is also in {seen[row.file]}")
        times[row.file] += 1
        suffix = f" ({times[row.file]})" * (times[row.file] > 1)
        read = partial(reader.subject_of, row, row.file + suffix)
        yield _Member(row.file, row.split, str(row.fields.get("group", "")), read)


@deep()
def _generated(count: int, size: int, seed: int) -> Sequence[Subject]:
    draws = (_drawn(size, seed, index) for index in range(count * _DRAWS_FOR_A_PROGRAM))
    found = list(islice(filter(None, draws), count))
    if len(found) < count:
        raise InputError(f"only {len(found)} generated programs of size {size} can be run")
    return found


def _drawn(size: int, seed: int, index: int) -> Subject | None:
    """A program whose result depends on its input, since any other could be folded away."""
    from ....dialects.core.generate.choices import Choices
    from ....dialects.fir import fir
    from ...verify.arguments import arguments_for
    from ...verify.examples import generated

    choices = Choices.seeded(seed, index)
    program = generated(fir, choices, size).program
    drawn = dict.fromkeys(tuple(map(str, arguments_for(program, choices))) for _ in range(_INPUTS))
    try:
        outcomes = [program.evaluate(each, _FUEL) for each in drawn] if len(drawn) > 1 else []
    except InputError:
        return None
    if len({*map(str, outcomes)}) < 2 or any(each.status is not Status.VALUE for each in outcomes):
        return None
    inputs = [Input(str(number), each) for number, each in enumerate(drawn, 1)]
    return Subject.with_inputs(program, inputs, f"{seed}-{index}.fir")
