"""Writing terms of any dialect with Python functions as binders.

This is the higher-order abstract syntax of *A Type-Preserving Compiler in Haskell*, §2.

    build = Builder(fomega)
    build.program(build(TypeAbs, STAR, lambda a: build(Lambda, a, lambda x: x)))

The names that a form binds are left out. Each field in their scope may be a function, which gets
a variable for each of them. The result is an ordinary first-order node.
"""

from collections.abc import Callable, Iterator
from inspect import Parameter, signature
from typing import Any

from ..dialect import Dialect
from ..errors import InputError, unknown
from ..forms.node import TERMS, TYPES, Binder, N, Node
from ..forms.shape import Field
from ..limits import deep
from ..program import Program
from .free import free_names
from .names import Supply

# Stands for a name that a node exports, until the parent that binds it is built.
_UNNAMED = ""


class EscapedVariable(InputError):
    """A variable was used outside the function that was given it."""


class Builder:
    def __init__(self, dialect: Dialect) -> None:
        self.dialect = dialect
        self._supply = Supply()
        self._finished: dict[Binder, str] = {}
        """The variables whose scope has ended, each with the form that bound it."""

    def __call__(self, form: type[N], /, *given: Any, **named: Any) -> N:
        """A node, from its fields other than names. A keyword may give any field, names too."""
        if form not in self.dialect.forms:
            raise InputError(f"{getattr(form, '__name__', form)} is not a form of {self.dialect}")
        return _Construction(self, form, _assigned(form, given, named)).node()

    @deep()
    def program(self, root: Node) -> Program:
        """A whole program, checked."""
        self.refuse_escaped(root)
        return Program(self.dialect, root).check()

    def claim(self, namespace: int, hint: str) -> Binder:
        # No two binders have one name, so a variable that escapes is never captured.
        return namespace, self._supply.claim(namespace, hint)

    def variable(self, binder: Binder) -> Node:
        form: Any = next(form for form in self.dialect.forms if form.shape.variable == binder[0])
        return form(binder[1])

    def finish(self, binders: list[Binder], form: type[Node]) -> None:
        self._finished |= dict.fromkeys(binders, form.__name__)

    def refuse_escaped(self, node: Node) -> None:
        for namespace in (TERMS, TYPES):
            for name in sorted(free_names(node, namespace)):
                if (form := self._finished.get((namespace, name))) is not None:
                    raise EscapedVariable(
                        f"the variable '{name}' has escaped: it is used outside the function "
                        f"of the {form} that binds it"
                    )


def _assigned(form: type[Node], given: tuple[Any, ...], named: dict[str, Any]) -> dict[str, Any]:
    fields = {field.name: field for field in form.shape.fields}
    for name in named.keys() - fields.keys():
        raise InputError(f"{form.__name__}: {unknown('field', name, fields)}")
    wanted = [n for n, f in fields.items() if n not in named and (f.namespace is None or f.refers)]
    if len(given) != len(wanted):
        raise InputError(f"{form.__name__} takes ({', '.join(wanted)}), not {len(given)} fields")
    return dict(zip(wanted, given, strict=True)) | named


def _parameters(function: Callable[..., Any]) -> list[str]:
    positional = (Parameter.POSITIONAL_ONLY, Parameter.POSITIONAL_OR_KEYWORD)
    parameters = signature(function).parameters.values()
    return [p.name for p in parameters if p.kind in positional and p.default is Parameter.empty]


class _Construction:
    """The making of one node."""

    def __init__(self, builder: Builder, form: type[Node], values: dict[str, Any]) -> None:
        self.builder, self.form, self.values = builder, form, values
        self.declared: dict[str, list[Binder]] = {}
        """What each binding field binds, once that is known."""

    def node(self) -> Any:
        shape, values = self.form.shape, self.values
        for field in shape.binders:
            self._declare(field)
        for field in shape.fields:
            values.setdefault(field.name, () if field.many else _UNNAMED)
            if callable(values[field.name]):
                values[field.name] = self._call(field)
        build: Any = self.form
        node = build(*[values[field.name] for field in shape.fields])
        self.builder.refuse_escaped(node)
        for binders in self.declared.values():
            self.builder.finish(binders, self.form)
        return node

    def _covering(self, name: str) -> list[Field]:
        return [binder for binder in self.form.shape.binders if name in binder.scope]

    def _call(self, field: Field) -> Any:
        function, where = self.values[field.name], f"{self.form.__name__}.{field.name}"
        covering = self._covering(field.name)
        if not covering:
            raise InputError(f"{where} is in the scope of no binder, so it cannot be a function")
        binders = [pair for binder in covering for pair in self.declared[binder.name]]
        variables = [self.builder.variable(binder) for binder in binders]
        try:
            signature(function).bind(*variables)
        except TypeError:
            raise InputError(
                f"the function for {where} must take {len(binders)} variables"
            ) from None
        return function(*variables)

    def _hints(self, field: Field) -> list[str]:
        """The parameters that stand for this field's names in a function over which it binds."""
        for name in reversed(field.scope):
            if callable(function := self.values[name]):
                earlier = [self.declared.get(each.name, []) for each in self._covering(name)]
                return _parameters(function)[sum(map(len, earlier)) :]
        return []

    def _declare(self, field: Field) -> None:
        ready: list[Binder] = []
        value = self.values.get(field.name)
        if callable(value) and field.name in field.scope:
            value, ready = self._recursive(field)
        elif callable(value):
            value = self._call(field)
        self.declared.pop(field.name, None)
        hints = self._hints(field)
        if value is None:
            value = [_UNNAMED] * len(hints) if field.many else _UNNAMED
        found = self.declared[field.name] = []
        self.values[field.name] = self._named(value, field, iter(hints), ready, found)

    def _recursive(self, field: Field) -> tuple[Any, list[Binder]]:
        """A group in its own scope is a function of the first name that each member exports."""
        first = next(each for each in field.holds.shape.fields if each.exported)
        hints = _parameters(self.values[field.name])
        binders = [self.builder.claim(first.namespace, hint) for hint in hints]
        self.declared[field.name] = binders
        members = list(self._call(field))
        if len(members) != len(binders):
            where = f"{self.form.__name__}.{field.name}"
            raise InputError(f"the function for {where} must give one member for each variable")
        pairs = zip(members, binders, strict=True)
        return [member.set(**{first.name: name}) for member, (_, name) in pairs], binders

    def _named(
        self,
        value: Any,
        field: Field,
        hints: Iterator[str],
        ready: list[Binder],
        found: list[Binder],
    ) -> Any:
        """`value` with a name of its own for each binder in it, which is added to `found`."""
        items: list[Any] = []
        for item in value if field.many else [value]:
            if field.namespace is None:
                for inner in item.shape.fields:
                    if inner.exported:
                        named = self._named(getattr(item, inner.name), inner, hints, ready, found)
                        item = item.set(**{inner.name: named})
            else:
                hint, binder = next(hints, "x"), (field.namespace, item)
                found.append(
                    binder if binder in ready else self.builder.claim(binder[0], item or hint)
                )
                item = found[-1][1]
            items.append(item)
        return tuple(items) if field.many else items[0]
