"""What the writers of methods share. A writer returns the parameters, and then the lines."""

from collections.abc import Callable, Iterable
from operator import is_
from typing import Any, NoReturn, TypeAlias

from ...errors import DeclarationError
from ..node import Node
from ..shape import Field

Writer: TypeAlias = Callable[[type[Node]], list[str]]


def indented(lines: Iterable[str]) -> list[str]:
    return [f"    {line}" for line in lines]


def for_children(field: Field, lines: list[str], order: str = "") -> list[str]:
    """Run `lines` with each child in the field as `_child`."""
    if field.many:
        return [f"for _child in self.{field.name}{order}:", *indented(lines)]
    return [f"_child = self.{field.name}", *lines]


def mapped(field: Field, lines: list[str], result: str) -> list[str]:
    """Assign to the field's local what `lines` and the expression `result` make of `_child`."""
    name = field.name
    if not field.many:
        return for_children(field, [*lines, f"{name} = {result}"])
    # Most tuples stay as they are, so a copy is made only at the first change.
    change = [f"if {name} is self.{name}: {name} = [*{name}]", f"{name}[_index] = _result"]
    each = [*lines, f"_result = {result}", "if _result is not _child:", *indented(change)]
    return [f"{name} = self.{name}", "_index = 0", *for_children(field, [*each, "_index += 1"])]


def rebuilt(form: type[Node], changed: list[Field]) -> list[str]:
    """Return a node made from the locals named after `changed`, or `self` if they are its own."""
    fields = form.shape.fields
    unchanged = " and ".join(f"{field.name} is self.{field.name}" for field in changed)
    values = "".join(f"{f.name}, " if f in changed else f"self.{f.name}, " for f in fields)
    return [f"if {unchanged or True}: return self", f"return _build(_form, {values}self.at)"]


def _same(old: tuple[Any, ...], new: list[Any]) -> tuple[Any, ...]:
    return old if all(map(is_, old, new)) else tuple(new)


def _no_such_field(node: Node, changes: dict[str, object]) -> NoReturn:
    raise DeclarationError(f"{type(node).__name__} has no field '{next(iter(changes))}'")


def _renamed(value: Any, field: Field, names: Any) -> Any:
    """`value` with the names that it declares taken, in order, from the iterator `names`."""
    renamed: list[Any] = []
    for item in value if field.many else (value,):
        if field.is_child:
            exported = [inner for inner in item.shape.fields if inner.exported]
            changes = {f.name: _renamed(getattr(item, f.name), f, names) for f in exported}
            renamed.append(item.set(**changes))
        else:
            renamed.append(next(names))
    return _same(value, renamed) if field.many else renamed[0]


HELPERS: dict[str, Any] = {
    "_iter": iter,
    "_len": len,
    "_type": type,
    "_KEEP": object(),
    **{helper.__name__: helper for helper in (_same, _no_such_field, _renamed)},
}
