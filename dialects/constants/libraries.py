"""The libraries of the extra `crypto`, each imported when a builtin first needs it."""

from functools import cache
from importlib import import_module
from typing import Any

from ..core.errors import InputError


class Unsupported(InputError):
    """The program reached a builtin that cannot run here."""


@cache
def library(module: str, purpose: str) -> Any:
    try:
        return import_module(module)
    except ImportError:
        raise Unsupported(f"{purpose} needs {module}: install lamella[crypto]") from None
