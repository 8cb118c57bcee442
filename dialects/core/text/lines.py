"""Templates, compiled to the two functions that write a form: with breaks, and on one line."""

from collections.abc import Callable
from enum import Enum
from functools import cache
from typing import Any

from ..forms.node import Node, TypeLevel
from ..forms.shape import FORMS, Field
from ..forms.template import ATOM, Hole, Part, Section, holes

WIDTH = 100
_SMALLEST_KEPT = 4


@cache
def lines_of(text: str) -> tuple[str, str, tuple[tuple[int, str], ...]]:
    """Literal text on one line; and its first line, and the others with their indents."""
    first, *others = text.split("\n")
    lines = tuple((len(line) - len(line.lstrip(" ")), line.lstrip(" ")) for line in others)
    return " ".join([first, *[rest for _, rest in lines]]), first, lines


def _field(form: type[Node], hole: Hole) -> Field:
    return next(field for field in form.shape.fields if field.name == hole.field)


def _is_present(section: Section) -> str:
    return " or ".join(f"node.{hole.field}" for hole in holes(section.parts)) or "False"


def _plain(field: Field, value: str) -> str:
    """An enum's `value` is a slow property."""
    return f"str({value}._value_)" if issubclass(field.holds, Enum) else f"str({value})"


def _is_name(field: Field) -> bool:
    return field.holds is str


def _compiled(parameters: str, lines: list[str]) -> Callable[[Any, Any], Any]:
    scope: dict[str, Any] = {}
    exec("\n    ".join([f"def write({parameters}):", *lines]), scope)
    return scope["write"]


@cache
def writer(form: type[Node]) -> Callable[[Any, Any], None]:
    """A function of a node and a `Printer`."""
    parts = form.shape.template.parts
    lines = _statements(form, parts) if parts else ["printer.text(node.show(printer))"]
    return _compiled("node, printer", lines)


def _statements(form: type[Node], parts: tuple[Part, ...]) -> list[str]:
    lines: list[str] = []
    for part in parts:
        if isinstance(part, str):
            lines.append(_literal(part))
        elif isinstance(part, Section):
            inside = _statements(form, part.parts)
            lines += [f"if {_is_present(part)}:", *[f"    {line}" for line in inside or ["pass"]]]
        elif part.separator is None:
            lines.append(_statement(_field(form, part), f"node.{part.field}", part.level))
        else:
            lines.append(f"for index, item in enumerate(node.{part.field}):")
            lines.append(f"    if index: {_literal(part.separator)}")
            lines.append(f"    {_statement(_field(form, part), 'item', part.level)}")
    return lines


def _literal(text: str) -> str:
    return f"printer.layout({text!r})" if "\n" in text else f"printer.text({text!r})"


def _statement(field: Field, value: str, level: int) -> str:
    if field.is_child:
        return f"printer.child({value}, {level})"
    return f"printer.name({value})" if _is_name(field) else f"printer.text({_plain(field, value)})"


@cache
def _line_writer(form: type[Node]) -> tuple[Callable[[Any, Any], str], int, bool]:
    """With the form's level, and whether it is part of a type."""
    parts = form.shape.template.parts
    text = _expression(form, parts) if parts else "node.show(line.printer)"
    write = _compiled("node, line", [f"return {text}"])
    return write, form.shape.template.level, issubclass(form, TypeLevel)


def _expression(form: type[Node], parts: tuple[Part, ...]) -> str:
    pieces: list[str] = []
    for part in parts:
        if isinstance(part, str):
            pieces.append(repr(lines_of(part)[0]))
        elif isinstance(part, Section):
            pieces.append(f"({_expression(form, part.parts)} if {_is_present(part)} else '')")
        elif part.separator is None:
            pieces.append(_piece(_field(form, part), f"node.{part.field}", part.level))
        else:
            piece = _piece(_field(form, part), "item", part.level)
            items = f"[{piece} for item in node.{part.field}]"
            pieces.append(f"{lines_of(part.separator)[0]!r}.join({items})")
    return pieces[0] if len(pieces) == 1 else f"''.join([{', '.join(pieces)}])"


def _piece(field: Field, value: str, level: int) -> str:
    if field.is_child:
        is_variable = f"{value}.__class__ in line.variables"
        return f"(line.names[{value}.name] if {is_variable} else line.of({value}, {level}))"
    return f"line.names[{value}]" if _is_name(field) else _plain(field, value)


def _is_bare_name(form: type[Node]) -> bool:
    template = form.shape.template
    return form.shape.variable is not None and len(template.parts) == 1 and template.level == ATOM


class OneLine:
    """The text of small nodes, for a printer that follows the templates in every case."""

    def __init__(self, printer: Any, names: dict[str, str]) -> None:
        self.printer, self.names = printer, names
        self.variables = {form for form in FORMS if _is_bare_name(form)}
        self._known: dict[int, str] = {}

    def of(self, node: Any, level: int) -> str:
        write, own_level, is_type = _line_writer(node.__class__)
        if node.size < _SMALLEST_KEPT and not is_type:
            text = write(node, self)
        elif is_type and node in self.printer.abbreviations:
            return self.printer.abbreviations[node]
        elif (text := self._known.get(id(node))) is None:
            # What is longer than any line is cut, so that a large type is not copied again.
            text = self._known[id(node)] = write(node, self)[: WIDTH + 1]
        return f"({text})" if own_level < level else text
