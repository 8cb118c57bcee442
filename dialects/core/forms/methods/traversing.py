"""The methods that go through a node's children, and pay no heed to binders."""

from collections.abc import Callable

from ..node import Node
from ..shape import Field
from .source import Writer, for_children, mapped, rebuilt


def _write_map(header: str, call: str) -> Writer:
    def write(form: type[Node]) -> list[str]:
        children = [field for field in form.shape.fields if field.is_child]
        lines = [line for field in children for line in mapped(field, [], call)]
        return [header, *lines, *rebuilt(form, children)]

    return write


def _write_tuple(wanted: Callable[[Field], bool], flat: bool) -> Writer:
    def write(form: type[Node]) -> list[str]:
        fields = [field for field in form.shape.fields if wanted(field)]
        items = "".join(f"{'*' * (flat and f.many)}self.{f.name}, " for f in fields)
        return ["self", f"return ({items})"]

    return write


def _is_subterm(field: Field) -> bool:
    return field.is_child and not field.is_type_level


def _write_push(form: type[Node]) -> list[str]:
    """For `walk`: stack the subterms that hold one of the forms `_bits`, the first on top."""
    push = ["if _child.form_bits & _bits: _pending.append(_child)"]
    fields = filter(_is_subterm, reversed(form.shape.fields))
    lines = [line for field in fields for line in for_children(field, push, "[::-1]")]
    return ["self, _pending, _bits", *lines, "return _bit & _bits"]


def _write_traverse(form: type[Node]) -> list[str]:
    """For a pass: like `map`, with a handler for each child that holds a form that is wanted."""
    handled = "_run.handlers[_type(_child)](_child, _run)"
    call = f"{handled} if _child.form_bits & _run.wanted else _child"
    return _write_map("self, _run", call)(form)


WRITERS: dict[str, Writer] = {
    "map": _write_map("self, _function", "_function(_child)"),
    "map_with": _write_map("self, _function, _context", "_function(_child, _context)"),
    "values": _write_tuple(lambda field: True, flat=False),
    "children": _write_tuple(lambda field: field.is_child, flat=True),
    "subterms": _write_tuple(_is_subterm, flat=True),
    "_traverse": _write_traverse,
    "_push": _write_push,
}
