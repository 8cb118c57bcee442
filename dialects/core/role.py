"""What a dialect may say of its forms, so that analyses and optimisations are written once.

The roles themselves are in `dialects/roles`. Checkers and evaluators never read them, or one wrong
role would fool both a pass and its oracle.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from enum import IntEnum
from functools import cached_property
from typing import Any, TypeAlias, TypeVar

from .errors import DeclarationError, unknown
from .forms.node import TERMS, Node
from .forms.shape import bits_of, forms_of
from .program import Program


class Effect(IntEnum):
    """The most that evaluating a term may do."""

    VALUE = 0
    """At most allocate. It may be dropped, put off, or done early."""
    PURE = 1
    """Do work that ends with a value. It may be dropped or put off."""
    MAY_FAIL = 2
    ANY = 3
    """Also log, or never end."""

    @property
    def is_pure(self) -> bool:
        return self <= Effect.PURE

    def commutes_with(self, other: Effect) -> bool:
        """Whether two terms may change places. All failures are alike."""
        return self.is_pure or other.is_pure or Effect.ANY not in (self, other)


Answer = TypeVar("Answer")
Depending: TypeAlias = Answer | Callable[[Any, Program], Answer]
"""The same for all nodes of a form, or a function of the node and the program."""
Fields: TypeAlias = str | Sequence[str]


def answer(given: Depending[Answer], node: Node, program: Program) -> Answer:
    found: Any = given(node, program) if callable(given) else given
    return found


def field_names(fields: Fields) -> tuple[str, ...]:
    return (fields,) if isinstance(fields, str) else tuple(fields)


def held(node: Node, fields: Iterable[str]) -> list[Any]:
    """What these fields hold, with tuples spread out."""
    found: list[Any] = []
    for field in fields:
        value = getattr(node, field)
        found += value if value.__class__ is tuple else (value,)
    return found


class Role:
    """A form, or a whole sort, that first `evaluates` some fields, each once and in this order.

    Then it has an `effect` of its own. Its other children may run any number of times.
    """

    is_view = False
    """Whether only the nodes that it `fits` have the role."""

    def __init__(
        self, form: type[Node], evaluates: Fields = (), effect: Depending[Effect] = Effect.ANY
    ) -> None:
        self.form, self.evaluates, self.effect = form, field_names(evaluates), effect
        self.require_fields(*self.evaluates)

    def require_fields(self, *names: str | None) -> None:
        for form in forms_of([self.form]):
            known = [field.name for field in form.shape.fields]
            for name in filter(None, names):
                if name not in known and not hasattr(form, name):
                    role = f"role {type(self).__name__} of {form.__name__}"
                    raise DeclarationError(f"{role}: {unknown('field', name, known)}")

    def fits(self, node: Any) -> bool:
        return True

    def operands(self, node: Node, program: Program) -> list[Any]:
        """The children that are evaluated before the node does anything itself, in order."""
        return held(node, self.evaluates)

    def with_operands(
        self, node: Any, operands: Sequence[Node], others: Callable[[Any], Any] | None = None
    ) -> Any:
        """The node with new operands. `others` rewrites its other children."""
        changes, rest = dict[str, Any](), list(operands)
        for field in self.evaluates:
            if (value := getattr(node, field)).__class__ is tuple:
                changes[field], rest = tuple(rest[: len(value)]), rest[len(value) :]
            else:
                changes[field] = rest.pop(0)
        return node.set(**changes, **children_but(node, self.evaluates, others) if others else {})


def children_but(node: Node, but: Sequence[str], change: Callable[[Any], Any]) -> dict[str, Any]:
    """The children of a node, but for some fields, each changed: arguments for `set`."""
    changes: dict[str, Any] = {}
    for field in node.shape.fields:
        if field.name not in but and field.is_child:
            child = getattr(node, field.name)
            changes[field.name] = [change(each) for each in child] if field.many else change(child)
    return changes


Wanted = TypeVar("Wanted", bound=Role)


class Roles:
    """A dialect's roles. A later one for a form comes first, and a form's before its sort's."""

    def __init__(self, forms: Sequence[type[Node]], given: Iterable[Role]) -> None:
        self.given = tuple(given)
        for role in self.given:
            if not isinstance(role, Role):  # pyright: ignore[reportUnnecessaryIsInstance]
                raise DeclarationError(f"{role!r} is not a role, such as roles.Binding(Let)")
        self._forms = forms

    def __bool__(self) -> bool:
        return bool(self.given)

    @cached_property
    def by_form(self) -> dict[type[Node], list[Role]]:
        latest = self.given[::-1]
        return {
            form: [role for sort in form.__mro__ for role in latest if role.form is sort]
            for form in self._forms
        }

    @cached_property
    def of(self) -> Callable[[Node], Role | None]:
        """`roles.of(node)` is the role that a node plays; None if the dialect does not say."""
        views = {form: found for form, found in self.by_form.items() if found and found[0].is_view}
        plain = {form: found[0] for form, found in self.by_form.items() if found}
        plain = {form: role for form, role in plain.items() if form not in views}

        def role_of(node: Node) -> Role | None:
            role = plain.get(node.__class__)
            if role is None:
                for view in views.get(node.__class__, ()):
                    if view.fits(node):
                        return view
            return role

        return role_of

    @cached_property
    def variables(self) -> frozenset[type[Node]]:
        """The forms of term variables, which need no role to be known for what they are."""
        return frozenset([form for form in self._forms if form.shape.variable == TERMS])

    def having(self, kind: type[Wanted]) -> list[tuple[type[Node], Wanted]]:
        """Each form that may play a role of this kind, with the role."""
        pairs = [(form, role) for form, found in self.by_form.items() for role in found]
        return [(form, role) for form, role in pairs if isinstance(role, kind)]

    def forms(self, kind: type[Role]) -> tuple[type[Node], ...]:
        return tuple(dict.fromkeys([form for form, _ in self.having(kind)]))

    def bits(self, kind: type[Role]) -> int:
        """The mask that finds those forms in `Node.form_bits`."""
        return bits_of(self.forms(kind))
