"""Curried applications, for the forms that have a `function` and an `argument`."""

from types import UnionType
from typing import Any


def unwound(node: Any, applications: type | UnionType) -> tuple[Any, list[Any]]:
    """The head of an application, and its arguments."""
    arguments: list[Any] = []
    while isinstance(node, applications):
        application: Any = node
        arguments.append(application.argument)
        node = application.function
    return node, arguments[::-1]
