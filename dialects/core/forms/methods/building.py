"""The constructor of a form, and `set`."""

from typing import Any, NoReturn
from weakref import ref

from ...errors import WrongSort, abbreviated
from ..node import LARGEST_COUNTED, Node, TypeLevel
from .source import Writer, rebuilt


def globals_of(form: type[Node]) -> dict[str, Any]:
    """What the constructor refers to."""
    return {
        "_allocate": object.__new__,
        "_isinstance": isinstance,
        "_tuple": tuple,
        "_beyond_counting": _beyond_counting,
        "_misfit": _misfit,
        "_Reference": _Reference,
        "_NOTHING": frozenset(),
        "_Thawed": _thawed(form),
        **_interning(),
        **{f"_sort_{field.name}": field.holds for field in form.shape.fields},
    }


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


def _beyond_counting(values: tuple[Any, ...]) -> int:
    spread: list[Any] = []
    for value in values:
        spread += value if value.__class__ is tuple else [value]
    return 1 + max(LARGEST_COUNTED, *[each.size for each in spread if isinstance(each, Node)])


def _misfit(form: type[Node], name: str, value: object) -> NoReturn:
    field = next(field for field in form.shape.fields if field.name == name)
    found = f"{type(value).__name__}: {abbreviated(repr(value), 120)}"
    raise WrongSort(f"{form.__name__}.{name} holds {field.holds.__name__}, not {found}")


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
    if interned:
        lines.append(f"if _size > {LARGEST_COUNTED}: _size = _beyond_counting(_key)")
    lines += [
        "self.form_bits = _bits",
        "self.size = _size",
        f"self._free_terms = {'_NOTHING' if is_closed else None}",
        "self._free_types = None",
    ]
    if interned:
        lines += ["self.at = self._canonical = self._normal = self._checked = None"]
        lines += ["self.__class__ = _form", "_known = _Reference(self, _forget)"]
        lines += ["_known.key = _key", "_interned[_key] = _known"]
    else:
        lines += [
            "self.at = at",
            "self._hash = self._checked = self._scope = self._settled = None",
            "self.__class__ = _form",
        ]
    return [*lines, "return self"]


def _write_set(form: type[Node]) -> list[str]:
    fields = list(form.shape.fields)
    lines = [f"self, {''.join(f'{field.name}=_KEEP, ' for field in fields)}**_unknown"]
    lines.append("if _unknown: _no_such_field(self, _unknown)")
    for name, many in [(field.name, field.many) for field in fields]:
        lines.append(f"if {name} is _KEEP: {name} = self.{name}")
        if many:
            lines.append(
                f"elif _len({name}) == _len(self.{name}): {name} = _same(self.{name}, {name})"
            )
    return lines + rebuilt(form, fields)


WRITERS: dict[str, Writer] = {"__new__": _write_new, "set": _write_set}
