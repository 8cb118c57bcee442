"""The methods that follow binders and their scopes."""

from collections.abc import Callable

from ..node import TERMS, TYPES, Node, TypeLevel
from ..shape import Field
from .source import Writer, for_children, indented, mapped, rebuilt


def _sole_name(field: Field) -> Field | None:
    """The field that holds the name, if each child in this one exports exactly one."""
    inner = getattr(field.holds, "shape", None) if field.is_child else None
    exported = [each for each in inner.fields if each.exported] if inner else []
    is_sole = len(exported) == 1 and not exported[0].is_child and not exported[0].many
    return exported[0] if is_sole else None


def _declared(field: Field) -> str:
    """An expression for the (namespace, name) pairs that a field declares."""
    value = f"self.{field.name}"
    item = "_item" if field.many else value
    if sole := _sole_name(field):
        pair = f"({sole.namespace}, {item}.{sole.name})"
    elif not field.is_child:
        pair = f"({field.namespace}, {item})"
    elif field.many:
        return f"[_pair for _item in {value} for _pair in _item._exported()]"
    else:
        return f"{value}._exported()"
    return f"([{pair} for _item in {value}] if {value} else [])" if field.many else f"[{pair}]"


def _joined(lists: list[str]) -> str:
    return " + ".join(lists) or "[]"


def _binders_over(form: type[Node], field: Field) -> list[Field]:
    return [binder for binder in form.shape.binders if field.name in binder.scope]


def _write_exported(form: type[Node]) -> list[str]:
    return ["self", f"return {_joined([_declared(f) for f in form.shape.fields if f.exported])}"]


def _write_binders(form: type[Node]) -> list[str]:
    return ["self", f"return {_joined([_declared(binder) for binder in form.shape.binders])}"]


def _write_scopes(form: type[Node]) -> list[str]:
    scopes: list[str] = []
    for field in form.shape.fields:
        if field.is_child:
            bound = _joined([f"_old_{binder.name}" for binder in _binders_over(form, field)])
            scopes.append(f"(self.{field.name}{'' if field.many else ','}), {bound}")
    lines = [f"_old_{binder.name} = {_declared(binder)}" for binder in form.shape.binders]
    return ["self", *lines, f"return [{''.join(f'({scope}), ' for scope in scopes)}]"]


def _rebinding(form: type[Node], visit: Callable[[Field], list[str]], shares: bool) -> list[str]:
    """Let `_walker` choose the names of the binders, and `visit` each child in its scope."""
    lines: list[str] = []
    for binder in form.shape.binders:
        name = binder.name
        choice = f"share(self.{name})" if shares and binder.shared else f"choose(_old_{name}, self)"
        lines.append(f"_old_{name} = {_declared(binder)}")
        lines.append(f"_new_{name} = _walker.{choice} if _old_{name} else []")
    changed = [field for field in form.shape.fields if field.is_child or field.scope]
    for field in changed:
        covering = [binder.name for binder in _binders_over(form, field)]
        old, new = (_joined([f"_{age}_{name}" for name in covering]) for age in ("old", "new"))
        if covering:
            lines.append(f"_undo = (_old := {old}) and _walker.enter(_old, {new})")
        if field.is_child:
            lines += visit(field)
        if covering:
            lines.append("if _undo: _walker.leave(_undo)")
        name, index = field.name, form.shape.fields.index(field)
        if field.scope and field.is_child:
            renamed = f"_renamed({name}, _form.shape.fields[{index}], _iter(_new_{name}))"
            lines += ["_index = 0", f"for _, _name in _old_{name}:"]
            lines += [f"    if _name != _new_{name}[_index]: {name} = {renamed}; break"]
            lines += ["    _index += 1"]
        elif field.scope:
            chosen = f"_same(self.{name}, _new_{name})" if field.many else f"_new_{name}[0]"
            lines.append(f"{name} = {chosen}")
    return lines + rebuilt(form, changed)


def _write_rebind(form: type[Node]) -> list[str]:
    lines = _rebinding(form, lambda field: mapped(field, [], "_visit(_child)"), shares=False)
    return ["self, _walker", "_visit = _walker.visit", *lines]


def _scoped_children(field: Field) -> list[str]:
    if field.is_type_level:
        is_plain = "(_free := _child._free_types) is not None and _free <= _walker.plain_types"
        return mapped(field, [], f"_child if {is_plain} else _walker.in_type(_child)")
    inner = getattr(field.holds, "shape", None)
    if inner and not any(each.is_child or each.refers for each in inner.fields):
        return [f"{field.name} = self.{field.name}"]
    return mapped(field, [], "_child._scoped(_walker)")


def _scoped_under_one_name(form: type[Node]) -> list[str]:
    """What `_rebinding` does for a `Scoping`, without its lists."""
    (binder,), name = form.shape.binders, form.shape.binders[0].name
    lines = [f"{name} = _old = self.{name}", "_scope = _walker.terms", "_taken = _walker.taken"]
    lines += [
        f"if _old in _taken: {name} = _walker.renamed({TERMS}, _old); _outer = _scope.get(_old)"
    ]
    lines += ["else: _taken[_old] = _len(_taken); _outer = None"]
    children = [field for field in form.shape.fields if field.is_child]
    for field in children:
        if field.name in binder.scope:
            lines += [f"_scope[_old] = {name}", *_scoped_children(field)]
            lines += ["if _outer is None: del _scope[_old]", "else: _scope[_old] = _outer"]
        else:
            lines += _scoped_children(field)
    return lines + rebuilt(form, [binder, *children])


def _scoped_under_new_names(form: type[Node]) -> list[str]:
    """The common case of a form whose binders are all for terms: no name has been seen before."""
    names = {binder.name: _term_names(binder) for binder in form.shape.binders}
    every = _joined([f"_old_{name}" for name in names])
    lines = [f"_old_{name} = {found}" for name, found in names.items()]
    lines += [f"if _walker.take({every}):", "    _scope = _walker.terms"]
    children = [field for field in form.shape.fields if field.is_child]
    entered: list[str] = []
    for field in [*children, None]:
        wanted = [binder.name for binder in _binders_over(form, field)] if field else []
        for name in names:
            if (name in wanted) != (name in entered):
                change = "_scope[_name] = _name" if name in wanted else "del _scope[_name]"
                lines.append(f"    for _name in _old_{name}: {change}")
        lines += indented(_scoped_children(field) if field else rebuilt(form, children))
        entered = wanted
    return lines


def _term_names(field: Field) -> str | None:
    """An expression for the list of the names that a field declares, if all are plainly terms'."""
    sole, value = _sole_name(field), f"self.{field.name}"
    if (sole or field).namespace != TERMS:
        return None
    if sole and field.many:
        return f"([_item.{sole.name} for _item in {value}] if {value} else [])"
    return f"[{value}.{sole.name}]" if sole else f"[{'*' * field.many}{value}]"


def _write_scoped(form: type[Node]) -> list[str]:
    """The walk of `binders.scope.Scoping`."""
    shape = form.shape
    if issubclass(form, TypeLevel):
        return ["self, _walker", "return _walker.in_type(self)"]
    if shape.variable == TERMS:
        return [
            "self, _walker",
            "try: name = _walker.terms[self.name]",
            "except KeyError: raise _walker.unbound(self) from None",
            "_walker.uses.append(name)",
            "return self if name == self.name else _build(_form, name, self.at)",
        ]
    if [(binder.namespace, binder.many) for binder in shape.binders] == [(TERMS, False)]:
        lines = _scoped_under_one_name(form)
    else:
        is_plain = shape.binders and all(map(_term_names, shape.binders))
        lines = _scoped_under_new_names(form) if is_plain else []
        lines += _rebinding(form, _scoped_children, shares=True)
    # Types have no position, so the nearest term lends its own.
    lend = ["if _error.at is None: _error.at = self.at", "raise"]
    lines = ["try:", *indented(lines), "except _walker.Error as _error:", *indented(lend)]
    if shape.binders:
        is_function = "_form in _walker.functions and self is not _walker.entered"
        lines.insert(0, f"if {is_function}: return _walker.function(self)")
    return ["self, _walker", *lines]


def _gathered(field: Field, namespace: int) -> list[str]:
    slot, method = [("_free_terms", "_gather_terms"), ("_free_types", "_gather_types")][namespace]
    # A type is shared, so its variables are worth caching.
    uncached = "_names |= _of_type(_child)" if field.is_type_level else None
    uncached = uncached or f"_child.{method}(_names, _of_type)"
    return for_children(
        field, [f"if (_free := _child.{slot}) is None: {uncached}", "elif _free: _names |= _free"]
    )


def _write_gather(namespace: int) -> Writer:
    """For `binders.free`: add to the set `_names` what is free in a node, and cache nothing."""

    def write(form: type[Node]) -> list[str]:
        lines = ["self, _names, _of_type"]
        if form.shape.variable == namespace:
            return [*lines, "_names.add(self.name)"]
        for field in form.shape.fields:
            if not field.is_child or (field.is_type_level and namespace == TERMS):
                continue
            binders = [
                binder
                for binder in _binders_over(form, field)
                if (_sole_name(binder) or binder).namespace in (namespace, None)
            ]
            gather = _gathered(field, namespace)
            if [(binder.is_child, binder.many) for binder in binders] == [(False, False)]:
                name = f"self.{binders[0].name}"
                lines += [f"_was_free = {name} in _names", *gather]
                lines += [f"if not _was_free: _names.discard({name})"]
            elif binders:
                pairs = _joined([_declared(binder) for binder in binders])
                is_new = f"_space == {namespace} and _name not in _names"
                lines += [f"_bound = [_name for _space, _name in {pairs} if {is_new}]", *gather]
                lines += ["_names.difference_update(_bound)"]
            else:
                lines += gather
        return lines

    return write


WRITERS: dict[str, Writer] = {
    "_exported": _write_exported,
    "bound_names": _write_binders,
    "scopes": _write_scopes,
    "rebind": _write_rebind,
    "_scoped": _write_scoped,
    "_gather_terms": _write_gather(TERMS),
    "_gather_types": _write_gather(TYPES),
}
