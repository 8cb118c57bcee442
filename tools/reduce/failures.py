"""`error` in a term's place: the smallest term of any type, and the smallest with an effect."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from ...dialects.core import DeclarationError, Dialect, Node, Type
from .places import Place


def is_failure(form: type[Node]) -> bool:
    return form.__name__ in ("Error", "Fail", "Abort")


def _zeros(dialect: Dialect, sort: Any) -> list[Any]:
    """What may serve as an error's code."""
    forms: list[Any] = [form for form in dialect.forms if issubclass(form, sort)]
    return [form(0) for form in forms if [f.holds for f in form.shape.fields] == [int]]


def failures(dialect: Dialect, place: Place) -> Iterator[Node]:
    """The dialect's forms that fail, known by their names, at the type of the place."""
    forms: list[Any] = [form for form in dialect.forms if is_failure(form)]
    for form in forms:
        with suppress(DeclarationError, IndexError):  # it has no type, or there is no code
            if issubclass(form, place.sort):
                sorts = [field.holds for field in form.shape.fields]
                yield form(*[place.type if s is Type else _zeros(dialect, s)[0] for s in sorts])
