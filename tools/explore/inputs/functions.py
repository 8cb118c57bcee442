"""Finding a metric or a strategy: one of Lamella's by name, or a user's as `file.py:name`."""

import inspect
from collections.abc import Callable, Generator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from ....dialects.core import InputError, LamellaError
from ....dialects.core.errors import unknown
from ....dialects.core.user_code import load_module, place_of

Function = Callable[..., Any]


def find_function(what: str, name: str, built_in: Mapping[str, Function]) -> Function:
    if name in built_in:
        return built_in[name]
    file, _, variable = name.rpartition(":")
    if not file.lower().endswith(".py"):
        raise InputError(f"{unknown(what, name, built_in)} (a {what} of your own is file.py:name)")
    functions = {n: value for n, value in vars(load_module(Path(file))).items() if callable(value)}
    if variable not in functions:
        raise InputError(f"{file}: {unknown('function', variable, functions)}")
    return functions[variable]


def file_of(function: Function) -> str:
    """Where a function is written; empty if that is not known."""
    return function.__code__.co_filename if inspect.isfunction(function) else ""


@contextmanager
def blaming(what: str, function: Function) -> Generator[None]:
    """Turn a crash in a user's function into a message that gives its place."""
    try:
        yield
    except LamellaError:
        raise
    except (Exception, SystemExit) as error:
        place = place_of(error, file_of(function))
        where = f"\n  at {place}" if place else ""
        raise InputError(f"{what} raised {type(error).__name__}: {error}{where}") from error
