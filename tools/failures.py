"""Saving what is needed to reproduce a pass's failure."""

import re
import shlex
from itertools import count
from pathlib import Path

from ..dialects.core import InputError, save
from ..dialects.core.files import write_whole
from ..passes import PassFailure
from ..passes.core import to_toml
from .options import target_flags


def save_failure(failure: PassFailure, folder: Path = Path(), suffix: str = "") -> str:
    """Write the pass's input and a pipeline of that pass alone; say how to run them."""
    name = re.sub(r"\W+", "_", failure.step.name)[:40]
    stems = (f"lamella-failure-{name}{suffix}-{number}" for number in count(1))
    stem = next(folder / stem for stem in stems if not any(folder.glob(f"{stem}.*")))
    program, pipeline = f"{stem}.{failure.given.dialect}", f"{stem}.toml"
    try:
        save(failure.given, program)
        write_whole(pipeline, to_toml([failure.step]))
    except InputError as error:
        return f"its input could not be saved: {error}"
    dialect = failure.given.dialect
    source = [] if dialect.reference == dialect.name else ["--from", dialect.reference]
    command = shlex.join(["lamella", "compile", program, *source, "-p", pipeline])
    return f"to reproduce it: {command} {shlex.join(target_flags(failure.given))}".rstrip()
