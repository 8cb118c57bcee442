"""Importing the libraries that only an optional extra installs."""

from importlib import import_module
from typing import Any

from ..dialects.core import InputError


def optional(module: str, extra: str, purpose: str) -> Any:
    """The module, or an error that says which extra brings it."""
    try:
        return import_module(module)
    except ImportError:
        library = module.partition(".")[0]
        raise InputError(f"{purpose} needs {library}: install lamella[{extra}]") from None
