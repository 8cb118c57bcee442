"""The kinds and types of Fωμ (*Unraveling Recursion*, Fig. 1)."""

from collections.abc import Iterable, Sequence
from functools import cache

from ..constants import TYPE_ARITIES, ConstantType
from ..core import (
    APPLICATION,
    INFIX,
    OPEN,
    Kind,
    Parser,
    Printer,
    Type,
    TypeName,
    binds,
    form,
    refers,
)
from ..core.forms.spines import unwound


@form("*")
class Star(Kind):
    pass


@form("$domain@2 -> $codomain", INFIX)
class KindArrow(Kind):
    domain: Kind
    codomain: Kind


@form("$name")
class TypeVar(Type):
    name: TypeName = refers()


@form("$domain@2 ->\n$codomain", INFIX)
class Arrow(Type):
    domain: Type
    codomain: Type


@form("all ($name :: $kind).\n  $body", OPEN)
class Forall(Type):
    name: TypeName = binds("body")
    kind: Kind
    body: Type


@form("\\($name :: $kind) ->\n  $body", OPEN)
class TypeLambda(Type):
    name: TypeName = binds("body")
    kind: Kind
    body: Type


@form("$function@2\n  $argument@3", APPLICATION)
class TypeApply(Type):
    function: Type
    argument: Type


@form("ifix\n  $pattern@3\n  $argument@3", APPLICATION)
class IFix(Type):
    """The fixpoint of `pattern :: (K -> *) -> K -> *`, at `argument :: K`."""

    pattern: Type
    argument: Type


@form(None)
class BuiltinType(Type):
    """`integer`, `list` and the like."""

    keywords = tuple(TYPE_ARITIES)
    name: str

    def show(self, printer: Printer) -> str:
        return self.name

    @classmethod
    def read(cls, parser: Parser) -> "BuiltinType":
        if parser.tokens.peek() not in TYPE_ARITIES:
            parser.tokens.expected("a builtin type")
        return cls(parser.tokens.take())


TYPE_FORMS = (Star, KindArrow, TypeVar, Arrow, Forall, TypeLambda, TypeApply, IFix, BuiltinType)
STAR = Star()
_LARGEST_CONSTANT_TYPE = 100_000


def arrows(domains: Sequence[Type], result: Type) -> Type:
    for domain in reversed(domains):
        result = Arrow(domain, result)
    return result


def kind_arrows(domains: Sequence[Kind], result: Kind = STAR) -> Kind:
    for domain in reversed(domains):
        result = KindArrow(domain, result)
    return result


def type_apply(function: Type, arguments: Iterable[Type]) -> Type:
    for argument in arguments:
        function = TypeApply(function, argument)
    return function


def type_spine(type: Type) -> tuple[Type, list[Type]]:
    """The head of a type application, and its arguments."""
    return unwound(type, TypeApply)


@cache
def type_of_constant(type: ConstantType) -> Type:
    if not type.arguments:
        return BuiltinType(type.name)
    return type_apply(BuiltinType(type.name), [type_of_constant(part) for part in type.arguments])


def as_constant_type(type: Type) -> ConstantType | None:
    """A normal type as the type of a constant, if it is one that could be written out."""
    if type.size > _LARGEST_CONSTANT_TYPE:
        return None
    head, arguments = type_spine(type)
    if not isinstance(head, BuiltinType) or TYPE_ARITIES[head.name] != len(arguments):
        return None
    parts = [part for argument in arguments if (part := as_constant_type(argument))]
    return ConstantType(head.name, tuple(parts)) if len(parts) == len(arguments) else None
