"""The programs that are mutated: generated ones, and real ones that are lowered to the dialect."""

import inspect
import warnings
from contextlib import suppress
from functools import cache
from pathlib import Path

from ....dialects.constants import INTEGER
from ....dialects.core import Argument, Dialect, LamellaError, Program, load
from ....dialects.core.generate.choices import Choices
from ....passes.core import Entry, Step, plan
from ....passes.core.pipelines.files import built_in
from ....passes.core.pipelines.pipeline import dialects_along
from ....passes.running import through
from ..arguments import arguments_for
from ..catalogue import is_built_outside, known_passes
from ..examples import SMALL, Example, Examples, can_take

_EXAMPLES = Path(__file__).parents[3] / "examples"
_SOURCES = ("fir", "il", "henk")
_LARGEST_FILE, _LARGEST_PROGRAM = 2_000, 3_000
_REAL_EVERY, _ATTEMPTS = 4, 8


@cache
def _files(dialect: Dialect) -> list[Path]:
    """Lamella's own examples, and the programs that lie beside a user's dialect."""
    found = [file for name in _SOURCES for file in _EXAMPLES.rglob(f"*.{name}")]
    with suppress(TypeError, OSError):
        found += Path(inspect.getfile(dialect.checker)).parent.glob(f"*.{dialect.name}")
    return sorted({file for file in found if file.stat().st_size <= _LARGEST_FILE})


@cache
def _read(file: Path, dialect: Dialect) -> Program | None:
    with suppress(LamellaError):
        return load(file, dialect if file.suffix[1:] == dialect.name else None)
    return None


def road(program: Program, choices: Choices, to: Dialect | None = None) -> tuple[Entry, ...] | None:
    """One of Lamella's pipelines from a program on, short of C; or else a pass that takes it."""
    for name in choices.shuffled(built_in().names()):
        with suppress(LamellaError):
            entries = plan(program, name, to=to)
            is_c = is_built_outside(dialects_along(entries, program.dialect)[-1])
            if entries or to:
                return entries[: -1 if is_c else None]
    takers = [each for each in known_passes() if not to and can_take(each, program)]
    return (Step(choices.pick(takers)),) if takers else None


def _real(dialect: Dialect, choices: Choices) -> Example | None:
    own = [file for file in _files(dialect) if file.suffix[1:] == dialect.name]
    files = own if own and choices.chance(0.5) else _files(dialect)
    source = _read(choices.pick(files), dialect) if files else None
    if source is None or (entries := road(source, choices, dialect)) is None:
        return None
    # Small numbers, since a real program may do much work for a large one.
    arguments = [
        Argument(INTEGER, choices.between(0, 3)) if each.type == INTEGER else each
        for each in arguments_for(source, choices)
    ]
    with suppress(LamellaError), warnings.catch_warnings(action="ignore"):
        program = through(entries, source, check=False).check()
        return Example(program, arguments) if program.size <= _LARGEST_PROGRAM else None
    return None


def original(dialect: Dialect, examples: Examples) -> Example:
    """Every fourth is real, if there are real programs of the dialect."""
    choices = examples.choices("real", dialect.name)
    for _ in range(_ATTEMPTS if examples.index % _REAL_EVERY == _REAL_EVERY - 1 else 0):
        if (example := _real(dialect, choices)) is not None:
            return example
    return examples.of(dialect, SMALL)
