"""What a generated term may mention."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from pyrsistent import pvector
from pyrsistent.typing import PVector

from ...core import Kind, Term, Type
from ..types import TypeVar, type_spine

# An argument that is fixed, or made by a function of its type and the scope, or left free.
Required: TypeAlias = "Term | Type | Callable[[Type, Scope], Term] | None"


@dataclass(slots=True, eq=False)
class Known:
    """A term that may be used: mostly a variable."""

    term: Term
    type: Type
    prefix: Sequence[Required] = ()
    """The arguments that every use starts with. This is how recursion is made to end."""
    uses: int = 0


class Former(NamedTuple):
    """A datatype: its name, and the kinds of its parameters."""

    name: str
    kinds: tuple[Kind, ...]


class Scope(NamedTuple):
    """Persistent, since the branches of a term each add to the scope that they share."""

    known: PVector[Known] = pvector()
    opaque: PVector[Type] = pvector()
    """The abstract types of which a value is at hand."""
    formers: PVector[Former] = pvector()
    type_variables: PVector[str] = pvector()
    """Some of kind `*`, of which there may be no value."""

    def with_type_variable(self, name: str) -> Scope:
        return self._replace(type_variables=self.type_variables.append(name))

    def plus(self, known: Sequence[Known]) -> Scope:
        opaque = [each.type for each in known if self._is_abstract(each.type)]
        return self._replace(known=self.known.extend(known), opaque=self.opaque.extend(opaque))

    def assuming(self, opaque: Sequence[Type]) -> Scope:
        return self._replace(opaque=self.opaque.extend(opaque))

    def _is_abstract(self, type: Type) -> bool:
        head = type_spine(type)[0]
        return isinstance(head, TypeVar) and all(head.name != each.name for each in self.formers)


class Declared(NamedTuple):
    """Bindings that wait for their body."""

    around: Callable[[Term], Term]
    known: Sequence[Known]
    formers: Sequence[Former] = ()

    def then(self, inner: Declared) -> Declared:
        def around(body: Term) -> Term:
            return self.around(inner.around(body))

        return Declared(around, [*self.known, *inner.known], [*self.formers, *inner.formers])

    def with_types(self, scope: Scope) -> Scope:
        return scope._replace(formers=scope.formers.extend(self.formers))
