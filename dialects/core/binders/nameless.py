"""For any form, its twin in the de Bruijn form, derived from its declaration.

A twin has the fields and the template of its original. A name that is bound becomes `_`, and a
variable becomes an index: `%0` is the nearest term binder, and `^0` the nearest type binder.
"""

from functools import cache
from typing import Any

from ..errors import DeclarationError
from ..forms.declare import form
from ..forms.node import Node, TypeLevel
from ..forms.shape import FORMS, Field
from ..forms.template import Hole, Part, Section

_INDEX_TEMPLATES = ("%$index", "^$index")
ORIGINALS: dict[type[Node], type[Node]] = {}
"""For each twin, the form that it was derived from."""


@form("_")
class Anonymous(TypeLevel):
    """It stands where a name was bound."""


@cache
def twin(original: type[Node]) -> type[Node]:
    """The nameless form; the original itself, if it has nothing to do with names."""
    shape = original.shape
    holds = {field.name: _holds(field) for field in shape.fields}
    if not shape.binders and all(holds[field.name] is field.holds for field in shape.fields):
        return original
    if shape.variable is not None:
        fields, text = {"index": int}, _INDEX_TEMPLATES[shape.variable]
    elif shape.template.parts:
        fields = {f.name: _many(holds[f.name]) if f.many else holds[f.name] for f in shape.fields}
        text = _text(shape.template.parts)
    else:
        raise DeclarationError(f"{original.__name__} has no template, so no de Bruijn form")
    members = {"__annotations__": fields, "__module__": __name__}
    written: Any = type(f"Nameless{original.__name__}", original.__bases__, members)
    derived: Any = form(text, shape.template.level)(written)
    ORIGINALS[derived] = original
    return derived


def _many(holds: Any) -> Any:
    return tuple[holds, ...]


def _holds(field: Field) -> Any:
    if field.namespace is not None:
        return Anonymous
    return twin(field.holds) if field.holds in FORMS else field.holds


def _text(parts: tuple[Part, ...]) -> str:
    pieces: list[str] = []
    for part in parts:
        if isinstance(part, Hole):
            separator = "" if part.separator is None else f"*{{{part.separator}}}"
            pieces.append(f"${part.field}@{part.level}{separator}")
        else:
            pieces.append(f"$({_text(part.parts)}$)" if isinstance(part, Section) else part)
    return "".join(pieces)
