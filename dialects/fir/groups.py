"""From the declarations of a `let` or `letrec`, in either syntax, to FIR's forms."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

from ..core import Kind, Source, Term, Type, free_type_variables
from ..core.forms.node import TERMS, TYPES, Binder
from ..fomega import Arrow
from .syntax import (
    Binding,
    Constructor,
    Datatype,
    Let,
    LetData,
    LetRec,
    LetRecData,
    LetType,
    NonStrictLet,
    Parameter,
    Strictness,
    applied_datatype,
    data_kind,
)


@dataclass(frozen=True, slots=True)
class Alias:
    name: str
    kind: Kind
    definition: Type
    at: int


Declaration: TypeAlias = Binding | Datatype | Alias


def declared_names(declaration: Declaration) -> list[Binder]:
    if isinstance(declaration, Datatype):
        terms = [declaration.matcher, *[each.name for each in declaration.constructors]]
        return [(TYPES, declaration.name), *[(TERMS, name) for name in terms]]
    return [(TYPES if isinstance(declaration, Alias) else TERMS, declaration.name)]


def declare_datatype(
    source: Source,
    at: int,
    head: tuple[str, Kind | None],
    parameters: Sequence[tuple[str, Kind]],
    matcher: str,
    signatures: Sequence[tuple[str, Type, int]],
) -> Datatype:
    """A datatype, from its constructors' names, whole types and positions."""
    name, kind = head
    empty = Datatype(name, tuple(Parameter(*each) for each in parameters), matcher, ())
    if kind is not None and kind is not data_kind(empty):
        raise source.error(
            at, f"kind error: its parameters give '{name}' the kind {data_kind(empty)}, not {kind}"
        )
    constructors: list[Constructor] = []
    for constructor, type, constructor_at in signatures:
        fields: list[Type] = []
        while isinstance(type, Arrow):
            fields.append(type.domain)
            type = type.codomain
        if type is not applied_datatype(empty):
            raise source.error(
                constructor_at,
                f"type error: the constructor '{constructor}' must return its own datatype\n"
                f"  expected: {applied_datatype(empty)}\n     found: {type}",
            )
        constructors.append(Constructor(constructor, tuple(fields)).located(constructor_at))
    return empty.set(constructors=constructors).located(at)


def sequential(declarations: Sequence[Declaration], body: Term) -> Term:
    for each in reversed(declarations):
        form: Any
        if isinstance(each, Binding):
            form = Let if each.strictness is Strictness.STRICT else NonStrictLet
            fields = (each.name, each.type, each.bound)
        elif isinstance(each, Alias):
            form, fields = LetType, (each.name, each.kind, each.definition)
        else:
            form, fields = LetData, (each,)
        body = form(*fields, body, at=each.at)
    return body


def recursive(source: Source, declarations: Sequence[Declaration], body: Term) -> Term:
    """Types cannot mention terms, so a mixed group is its types around its terms.

    An alias stands after the datatypes that it mentions, and before those that mention it.
    """
    bindings = tuple(each for each in declarations if isinstance(each, Binding))
    datatypes = [each for each in declarations if isinstance(each, Datatype)]
    aliases = [each for each in declarations if isinstance(each, Alias)]
    if bindings:
        body = LetRec(bindings, body).located(bindings[0].at)
    layers: list[tuple[list[Alias], list[Datatype]]] = []
    while aliases or datatypes:
        ready = _take_ready(aliases, {datatype.name for datatype in datatypes})
        waiting = _needing({alias.name for alias in aliases}, datatypes)
        layers.append((ready, [each for each in datatypes if each.name not in waiting]))
        datatypes = [each for each in datatypes if each.name in waiting]
        if layers[-1] == ([], []):
            alias = next(a for a in aliases if a.name in _needing({a.name}, [*aliases, *datatypes]))
            raise source.error(alias.at, f"type error: the type alias '{alias.name}' is recursive")
    for ready, group in reversed(layers):
        body = sequential(
            ready, LetRecData(tuple(group), body).located(group[0].at) if group else body
        )
    return body


def _needing(names: set[str], declarations: Sequence[Alias | Datatype]) -> set[str]:
    """The declarations that mention one of these names, directly or through each other."""
    users: dict[str, list[str]] = {}
    for each in declarations:
        for name in free_type_variables(each.definition if isinstance(each, Alias) else each):
            users.setdefault(name, []).append(each.name)
    found, pending = set[str](), list(names)
    while pending:
        new = [user for user in users.pop(pending.pop(), ()) if user not in found]
        found.update(new)
        pending += new
    return found


def _take_ready(aliases: list[Alias], unavailable: set[str]) -> list[Alias]:
    """Remove the aliases that can be defined in sequence without these names."""
    ready: list[Alias] = []
    while True:
        waiting = unavailable | {alias.name for alias in aliases}
        found = [
            each for each in aliases if waiting.isdisjoint(free_type_variables(each.definition))
        ]
        if not found:
            return ready
        ready += found
        aliases[:] = [each for each in aliases if each not in found]
