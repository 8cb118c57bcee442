r"""Declaring a form.

    @form("\\($name : $type) ->\n  $body", OPEN)
    class Lambda(Term):
        name: Name = binds("body")
        type: Type
        body: Term

A field holds a node, a `Name` or `TypeName`, an `int`, an `Enum`, a `str` (shown as a name
that nothing binds), or a tuple of one of these.
"""

import dataclasses
import sys
from collections.abc import Callable
from enum import EnumType
from typing import Annotated, Any, NoReturn, dataclass_transform, get_args, get_origin

from ..errors import DeclarationError, unknown
from ..text.printer import Printer
from .methods import install_methods
from .node import N, Node, TypeLevel
from .shape import FORMS, Field, Shape
from .template import ATOM, Template, holes, parse_template

_RESERVED = frozenset(["self", "cls", "shape", *dir(Node)])


def binds(*scope: str, shared: bool = False) -> Any:
    """The names in this field, or exported by the nodes in it, are bound in the `scope` fields.

    `shared` is for the type parameters of closed code: see "Closed code" in binders/scope.py.
    """
    return dataclasses.field(metadata={"scope": scope, "shared": shared})


def exports() -> Any:
    """The names in this field, or exported by the nodes in it, are for the parent to bind."""
    return dataclasses.field(metadata={"exported": True})


def refers() -> Any:
    """The form is a variable, and this field, its `name`, refers to a binder."""
    return dataclasses.field(metadata={"refers": True})


@dataclass_transform(
    frozen_default=True, eq_default=False, field_specifiers=(binds, exports, refers)
)
def form(template: str | None, level: int = ATOM) -> Callable[[type[N]], type[N]]:
    """Make a class a form: a frozen, slotted dataclass with traversals, a printer and a parser.

    With no template, the form defines `show(self, printer) -> str` and a class method
    `read(cls, parser)`; its fields may then hold anything hashable.
    """
    if isinstance(template, type):
        raise DeclarationError(f'form {template.__name__}: write @form("template"), not @form')

    def declare(written: type[N]) -> type[N]:
        if not issubclass(written, Node):  # pyright: ignore[reportUnnecessaryIsInstance]
            _reject(written, "must subclass a sort, such as Term or Type")
        if any(hasattr(base, "shape") or base.__dictoffset__ for base in written.__bases__):
            _reject(written, "must subclass a sort that has `__slots__ = ()`, and no other form")
        written.__doc__ = written.__doc__ or template or written.__name__  # slow to derive
        declared: Any = dataclasses.dataclass(init=False, repr=False, eq=False, slots=True)(written)
        fields = tuple([_field(declared, field) for field in dataclasses.fields(declared)])
        _check_binders(declared, fields)
        declared.shape = Shape(
            fields,
            _template(declared, fields, template, level),
            bit=1 << len(FORMS),
            variable=next((field.namespace for field in fields if field.refers), None),
            binders=tuple([field for field in fields if field.scope]),
        )
        install_methods(declared)
        if declared.__str__ is object.__str__:
            declared.__str__ = _brief
        FORMS.append(declared)
        return declared

    return declare


def _brief(node: Node) -> str:
    return Printer().brief(node)


def _reject(declared: type, problem: str) -> NoReturn:
    raise DeclarationError(f"form {declared.__name__} (in {declared.__module__}): {problem}")


def _field(declared: type, field: "dataclasses.Field[Any]") -> Field:
    if field.name in _RESERVED:
        _reject(declared, f"a field cannot be called '{field.name}': every node has that")
    if field.default is not dataclasses.MISSING:
        _reject(declared, f"field '{field.name}' has a default, which its text could not show")
    holds: Any = field.type
    if isinstance(holds, str):
        try:
            holds = eval(holds, vars(sys.modules[declared.__module__]))
        except NameError as error:
            _reject(declared, f"field '{field.name}': {error}; declare it before this form")
    many = get_origin(holds) is tuple and get_args(holds)[1:] == (...,)
    if many:
        holds = get_args(holds)[0]
    namespace = None
    if get_origin(holds) is Annotated:
        holds, namespace = get_args(holds)[:2]
    marks = field.metadata
    sorts = getattr(holds, "__mro__", ())
    return Field(
        field.name,
        holds,
        many,
        namespace,
        scope=marks.get("scope", ()),
        exported=marks.get("exported", False),
        refers=marks.get("refers", False),
        shared=marks.get("shared", False),
        is_child=Node in sorts,
        is_type_level=TypeLevel in sorts,
    )


def _check_binders(declared: type, fields: tuple[Field, ...]) -> None:
    children = [field.name for field in fields if field.is_child]
    for field in fields:
        declares = bool(field.scope) or field.exported
        is_name = field.namespace is not None
        for name in field.scope:
            if name not in children:
                _reject(
                    declared, f"'{field.name}' binds over an {unknown('child', name, children)}"
                )
        if field.shared and not (field.is_type_level and field.many):
            _reject(declared, f"'{field.name}' is shared, so it must be a tuple of type parameters")
        if declares and not (is_name or field.is_child):
            _reject(declared, f"'{field.name}' binds, so it must be a Name, a TypeName or a node")
        if is_name and not (declares or field.refers):
            _reject(
                declared, f"say what name '{field.name}' does: binds(...), exports() or refers()"
            )
        if field.refers and (len(fields) > 1 or field.name != "name" or not is_name or field.many):
            _reject(declared, "a variable has one field, `name: Name = refers()`")


def _template(declared: type, fields: tuple[Field, ...], text: str | None, level: int) -> Template:
    if text is None:
        if not (hasattr(declared, "show") and hasattr(declared, "read")):
            _reject(declared, "has no template, so it must define `show` and `read`")
        return Template((), level)
    try:
        template = parse_template(text, level)
    except ValueError as error:
        _reject(declared, f"its template {error}")
    unshown = {field.name: field for field in fields}
    for hole in holes(template.parts):
        if hole.field not in unshown:
            _reject(
                declared, f"its template has a repeated or {unknown('field', hole.field, unshown)}"
            )
        field = unshown.pop(hole.field)
        if field.many != (hole.separator is not None):
            _reject(
                declared, f"write ${field.name}*{{separator}} for a tuple, and only for a tuple"
            )
        is_plain = field.holds in (int, str) or isinstance(field.holds, EnumType)
        if not (field.is_child or field.namespace is not None or is_plain):
            _reject(declared, f"field '{field.name}' must hold nodes, names, ints, strs or Enums")
    if unshown:
        _reject(
            declared, f"its template leaves out ${next(iter(unshown))}, so it would not read back"
        )
    return template
