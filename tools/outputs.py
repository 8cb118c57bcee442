"""What can be said against a command's output files before it starts its work."""

import os
import warnings
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from ..dialects.core import Dialect, InputError
from ..dialects.core.files import ALSO_USED, STANDARD_STREAM, claim
from ..dialects.core.registry import dialect_of_file


def check_outputs(inputs: Iterable[str | None], *outputs: str | None, in_place: str = "") -> None:
    """Refuse now what could not be written after the work, or would be written over other files.

    Only `in_place`, the program that the command rewrites, may be both read and written.
    """
    taken = {os.path.realpath(file) for file in inputs if file and os.path.exists(file)}
    for output in outputs:
        if output is None or output == STANDARD_STREAM:
            continue
        path = Path(os.path.realpath(output))
        if path.is_dir() or not path.parent.is_dir():
            cause = "it is a folder" if path.is_dir() else "its folder does not exist"
            raise InputError(f"{output}: cannot write it: {cause}")
        if os.path.exists(output) and not os.path.isfile(output):
            continue  # a device or a pipe
        if not os.access(path.parent, os.W_OK):
            raise InputError(f"{output}: cannot write it: permission denied")
        if str(path) in taken:
            raise InputError(f"{output}: cannot write it: {ALSO_USED}")
        taken.add(str(path))
        if not (in_place and str(path) == os.path.realpath(in_place)):
            claim(output)


def check_extension(output: str, dialect: Dialect) -> None:
    """Warn of a file that would be read back as another dialect than it holds."""
    with suppress(InputError):
        if Path(output).suffix and (named := dialect_of_file(output)) != dialect:
            message = f"{output} will hold {dialect}, but its extension names {named}; see --to"
            warnings.warn(message, stacklevel=1)
