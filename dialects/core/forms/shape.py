"""What the framework knows about a form: its fields, its binders and its template."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from .template import Template


@dataclass(frozen=True, slots=True)
class Field:
    name: str
    holds: Any
    """The class of the value, or of each value if there are `many`."""
    many: bool
    namespace: int | None
    """TERMS or TYPES, for a field that holds names."""
    scope: tuple[str, ...]
    """The fields over which the names declared in this one are bound."""
    exported: bool
    """Whether the names declared in this field are bound by the parent."""
    refers: bool
    shared: bool
    """Whether its binders may have the names of equal ones: see "Closed code" in scope.py."""
    is_child: bool
    is_type_level: bool


@dataclass(frozen=True, slots=True)
class Shape:
    fields: tuple[Field, ...]
    template: Template
    bit: int
    """The bit that stands for this form in `Node.form_bits`."""
    variable: int | None
    """The namespace, if the form is a variable: a `name` that refers to a binder."""
    binders: tuple[Field, ...]


# Every form, in the order of its bit.
FORMS: list[Any] = []


def forms_of(sorts: Iterable[type]) -> list[Any]:
    """The forms that are, or belong to, these sorts."""
    wanted = tuple(sorts)
    return [form for form in FORMS if issubclass(form, wanted)]


_bits: dict[tuple[int, tuple[type, ...]], int] = {}


def bits_of(sorts: tuple[type, ...]) -> int:
    """The mask that finds these forms or sorts in `Node.form_bits`."""
    key = (len(FORMS), sorts)  # a sort may gain forms later
    if key not in _bits:
        _bits[key] = sum(form.shape.bit for form in forms_of(sorts))
    return _bits[key]
