"""The methods of a form, written out field by field, since they are every pass's inner loop.

Each is generated when it is first called, so that importing a dialect stays cheap.
"""

from collections.abc import Callable
from operator import is_
from typing import Any, NoReturn
from weakref import ref

from ..errors import DeclarationError, abbreviated
from .node import Node, TypeLevel
from .shape import Field


def install_methods(form: type[Node]) -> None:
    for name, write in _WRITERS.items():
        setattr(form, name, _OnFirstUse(form, name, write))


class _OnFirstUse:
    def __init__(
        self, form: type[Node], name: str, write: Callable[[type[Node]], list[str]]
    ) -> None:
        self.form, self.name, self.write = form, name, write

    def __get__(self, node: Node | None, owner: type | None = None) -> Any:
        form, name = self.form, self.name
        scope: dict[str, Any] = {**_HELPERS, "_form": form, "_bit": form.shape.bit}
        scope |= {f"_sort_{field.name}": field.holds for field in form.shape.fields}
        if name == "__new__":
            scope |= {"_Thawed": _thawed(form), **_interning()}
        else:
            scope["_build"] = form.__new__
        header, *body = self.write(form)
        source = "\n    ".join([f"def {name}({header}):", *body])
        exec(compile(source, f"<{form.__name__}.{name}>", "exec"), scope)
        setattr(form, name, staticmethod(scope[name]) if name == "__new__" else scope[name])
        return getattr(form if node is None else node, name)


def _thawed(form: type[Node]) -> type:
    """A twin with the same slots that allows assignment, which is several times as fast as
    going around a frozen class's guard. A node is born as the twin, and then changes class."""
    plain = {"__setattr__": object.__setattr__, "__delattr__": object.__delattr__}
    return type(form.__name__, (form,), {"__slots__": (), **plain})


def _interning() -> dict[str, Any]:
    """A `WeakValueDictionary` taken apart, since its methods would double the cost of a type."""
    interned: dict[Any, Any] = {}

    def forget(reference: Any) -> None:
        if interned.get(reference.key) is reference:
            interned.pop(reference.key, None)

    return {"_interned": interned, "_forget": forget}


class _Reference(ref[Node]):
    __slots__ = ("key",)


def _misfit(form: type[Node], name: str, value: object) -> NoReturn:
    field = next(field for field in form.shape.fields if field.name == name)
    found = f"{type(value).__name__}: {abbreviated(repr(value), 120)}"
    raise DeclarationError(f"{form.__name__}.{name} holds {field.holds.__name__}, not {found}")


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


_KEEP = object()
_HELPERS: dict[str, Any] = {
    "_allocate": object.__new__,
    "_isinstance": isinstance,
    "_tuple": tuple,
    "_iter": iter,
    "_KEEP": _KEEP,
    "_Reference": _Reference,
    "_NOTHING": frozenset(),
    **{f.__name__: f for f in (_misfit, _same, _no_such_field, _renamed)},
}


def _names(form: type[Node]) -> str:
    return "".join(f"{field.name}, " for field in form.shape.fields)


def _write_new(form: type[Node]) -> list[str]:
    fields, interned = form.shape.fields, issubclass(form, TypeLevel)
    lines = [f"cls, {_names(form)}at=None"]
    lines += [f"{f.name} = _tuple({f.name})" for f in fields if f.many]
    if interned:
        lines += [f"_key = ({_names(form)})", "_known = _interned.get(_key)"]
        lines += ["if _known is not None and (self := _known()) is not None: return self"]
    lines += ["self = _allocate(_Thawed)", "_bits = _bit", "_size = 1"]
    for field in fields:
        lines.append(f"self.{field.name} = {field.name}")
        child, indent = ("_child", "    ") if field.many else (field.name, "")
        checked = field.is_child or field.namespace is not None
        if checked and field.many:
            lines.append(f"for _child in {field.name}:")
        if checked:
            fits = f"_isinstance({child}, _sort_{field.name})"
            lines.append(f"{indent}if not {fits}: _misfit(_form, {field.name!r}, {child})")
        if field.is_child:
            lines.append(f"{indent}_bits |= {child}.form_bits")
        if field.is_child and (interned or not field.is_type_level):
            lines.append(f"{indent}_size += {child}.size")
    # Types, and leaves other than variables, have no free term variables to look for.
    is_closed = interned or not any(field.is_child or field.refers for field in fields)
    lines += [
        "self.form_bits = _bits",
        "self.size = _size",
        f"self._free_terms = {'_NOTHING' if is_closed else None}",
        "self._free_types = None",
    ]
    if interned:
        lines += ["self.at = self._canonical = self._normal = None"]
        lines += ["self.__class__ = _form", "_known = _Reference(self, _forget)"]
        lines += ["_known.key = _key", "_interned[_key] = _known"]
    else:
        lines += ["self.at = at", "self._hash = None", "self.__class__ = _form"]
    return [*lines, "return self"]


def _rebuild(form: type[Node], changed: list[Field]) -> list[str]:
    """Return a node made from the locals named after `changed`, or `self` if they are its own."""
    fields = form.shape.fields
    unchanged = " and ".join(f"{field.name} is self.{field.name}" for field in changed)
    values = "".join(f"{f.name}, " if f in changed else f"self.{f.name}, " for f in fields)
    return [f"if {unchanged or True}: return self", f"return _build(_form, {values}self.at)"]


def _each(field: Field, call: str) -> str:
    """Assign to the field's local the result of `call`, a format for one child."""
    name = field.name
    if field.many:
        return f"{name} = _same(self.{name}, [{call.format('_child')} for _child in self.{name}])"
    return f"{name} = {call.format(f'self.{name}')}"


def _write_set(form: type[Node]) -> list[str]:
    fields = list(form.shape.fields)
    lines = [f"self, {''.join(f'{field.name}=_KEEP, ' for field in fields)}**_unknown"]
    lines.append("if _unknown: _no_such_field(self, _unknown)")
    for name, many in [(field.name, field.many) for field in fields]:
        lines.append(f"if {name} is _KEEP: {name} = self.{name}")
        if many:
            lines.append(
                f"elif len({name}) == len(self.{name}): {name} = _same(self.{name}, {name})"
            )
    return lines + _rebuild(form, fields)


def _write_map(header: str, call: str) -> Callable[[type[Node]], list[str]]:
    def write(form: type[Node]) -> list[str]:
        children = [field for field in form.shape.fields if field.is_child]
        return [header, *[_each(field, call) for field in children], *_rebuild(form, children)]

    return write


def _write_tuple(wanted: Callable[[Field], bool], flat: bool) -> Callable[[type[Node]], list[str]]:
    def write(form: type[Node]) -> list[str]:
        fields = [field for field in form.shape.fields if wanted(field)]
        items = "".join(f"{'*' * (flat and f.many)}self.{f.name}, " for f in fields)
        return ["self", f"return ({items})"]

    return write


def _declared(field: Field) -> str:
    """An expression for the (namespace, name) pairs that a field declares."""
    value = f"self.{field.name}"
    if field.is_child and field.many:
        return f"[_pair for _child in {value} for _pair in _child._exported()]"
    if field.is_child:
        return f"{value}._exported()"
    if field.many:
        return f"[({field.namespace}, _name) for _name in {value}]"
    return f"[({field.namespace}, {value})]"


def _joined(lists: list[str]) -> str:
    return " + ".join(lists) or "[]"


def _write_exported(form: type[Node]) -> list[str]:
    return ["self", f"return {_joined([_declared(f) for f in form.shape.fields if f.exported])}"]


def _write_binders(form: type[Node]) -> list[str]:
    return ["self", f"return {_joined([_declared(binder) for binder in form.shape.binders])}"]


def _write_scopes(form: type[Node]) -> list[str]:
    binders, scopes = form.shape.binders, list[str]()
    for field in form.shape.fields:
        if field.is_child:
            bound = _joined([f"_old_{b.name}" for b in binders if field.name in b.scope])
            scopes.append(f"(self.{field.name}{'' if field.many else ','}), {bound}")
    lines = [f"_old_{binder.name} = {_declared(binder)}" for binder in binders]
    return ["self", *lines, f"return [{''.join(f'({scope}), ' for scope in scopes)}]"]


def _write_rebind(form: type[Node]) -> list[str]:
    binders = form.shape.binders
    lines = ["self, _walker", "_visit = _walker.visit"]
    for binder in binders:
        lines.append(f"_old_{binder.name} = {_declared(binder)}")
        lines.append(f"_new_{binder.name} = _walker.choose(_old_{binder.name}, self)")
    changed = [field for field in form.shape.fields if field.is_child or field.scope]
    for field in changed:
        covering = [binder.name for binder in binders if field.name in binder.scope]
        old, new = (_joined([f"_{age}_{name}" for name in covering]) for age in ("old", "new"))
        if covering:
            lines.append(f"_undo = _walker.enter({old}, {new})")
        if field.is_child:
            lines.append(_each(field, "_visit({})"))
        if covering:
            lines.append("_walker.leave(_undo)")
        name, index = field.name, form.shape.fields.index(field)
        if field.scope and field.is_child:
            lines.append(f"if _new_{name} != [_name for _, _name in _old_{name}]:")
            lines.append(
                f"    {name} = _renamed({name}, _form.shape.fields[{index}], _iter(_new_{name}))"
            )
        elif field.scope:
            chosen = f"_same(self.{name}, _new_{name})" if field.many else f"_new_{name}[0]"
            lines.append(f"{name} = {chosen}")
    return lines + _rebuild(form, changed)


_WRITERS: dict[str, Callable[[type[Node]], list[str]]] = {
    "__new__": _write_new,
    "set": _write_set,
    "map": _write_map("self, _function", "_function({})"),
    "map_with": _write_map("self, _function, _context", "_function({}, _context)"),
    "values": _write_tuple(lambda field: True, flat=False),
    "children": _write_tuple(lambda field: field.is_child, flat=True),
    "subterms": _write_tuple(lambda field: field.is_child and not field.is_type_level, flat=True),
    "_exported": _write_exported,
    "bound_names": _write_binders,
    "scopes": _write_scopes,
    "rebind": _write_rebind,
}
