"""The constructors and matchers of a program, and the terms that build a value of a datatype."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple, cast

from ....dialects.core import Program, Term, Type, substitute, walk
from ....dialects.fir import Datatype, Unwrap, Var, Wrap, apply, normalise, spine
from ....dialects.fomega.normal import INSTANCES_KEPT
from ....dialects.fomega_plus import Construct, Sum
from .arity import Argument, short_head


class Construction(NamedTuple):
    tag: int
    fields: Sequence[Term]


class Datatypes:
    def __init__(self, program: Program) -> None:
        self.matchers: dict[str, Datatype] = {}
        self.constructors: dict[str, tuple[Datatype, int]] = {}
        self.arities: dict[str, int] = {}
        """How many types and terms each constructor and matcher takes."""
        for datatype in walk(program.root, Datatype):
            types = len(datatype.parameters)
            self.matchers[datatype.matcher] = datatype
            self.arities[datatype.matcher] = types + 2 + len(datatype.constructors)
            for tag, constructor in enumerate(datatype.constructors):
                self.constructors[constructor.name] = datatype, tag
                self.arities[constructor.name] = types + len(constructor.fields)
        self.longest_call = max(self.arities.values(), default=0)

    def construction(self, term: Term) -> Construction | None:
        """A saturated constructor or a `construct`, under any `wrap` and `unwrap`."""
        term = uncoerced(term)
        if isinstance(term, Construct):
            return Construction(term.tag, term.fields)
        if not self.constructors:
            return None
        head, count = short_head(term, self.longest_call)
        if not isinstance(head, Var) or head.name not in self.constructors:
            return None
        if count != self.arities[head.name]:
            return None
        fields = [argument for argument in spine(term)[1] if isinstance(argument, Term)]
        return Construction(self.constructors[head.name][1], fields)

    def field_types(self, construction: Term) -> Sequence[Type]:
        term = uncoerced(construction)
        if isinstance(term, Construct):
            return cast(Sum, normalise(term.type)).products[term.tag].fields
        head, arguments = spine(term)
        datatype, tag = self.constructors[cast(Var, head).name]
        return fields_at(datatype, tag, arguments)


def fields_at(datatype: Datatype, tag: int, arguments: Sequence[Argument]) -> Sequence[Type]:
    """The types of a constructor's fields, in a call that starts with the datatype's arguments."""
    fields = datatype.constructors[tag].fields
    if not (fields and datatype.parameters):
        return fields
    names = tuple([parameter.name for parameter in datatype.parameters])
    return _instances(fields, names, tuple(arguments[: len(names)]))


@lru_cache(INSTANCES_KEPT)
def _instances(
    fields: tuple[Type, ...], names: tuple[str, ...], types: tuple[Argument, ...]
) -> Sequence[Type]:
    instance = dict(zip(names, types, strict=False))
    return tuple([substitute(field, instance) for field in fields])


def with_fields(construction: Term, fields: Sequence[Term]) -> Term:
    if isinstance(construction, (Wrap, Unwrap)):
        return construction.set(term=with_fields(construction.term, fields))
    if isinstance(construction, Construct):
        return construction.set(fields=fields)
    head, arguments = spine(construction)
    return apply(head, *arguments[: len(arguments) - len(fields)], *fields)


def uncoerced(term: Term) -> Term:
    """`wrap` and `unwrap` change the type of a value, and nothing else."""
    while isinstance(term, (Wrap, Unwrap)):
        term = term.term
    return term
