"""What FIR adds to Fωμ: `let`, `letrec` and datatypes (*Unraveling Recursion*, Figs. 1 and 3)."""

from collections.abc import Sequence
from enum import Enum

from ..core import OPEN, Kind, Name, Node, Term, Type, TypeName, binds, exports, form
from ..core.binders.renaming import unused_type_name
from ..fomega import STAR, Arrow, Forall, TypeVar, arrows, kind_arrows, type_apply


class Strictness(Enum):
    STRICT = "!"
    NON_STRICT = "~"


@form("let !$name : $type = $bound in\n$body", OPEN)
class Let(Term):
    """`bound` is evaluated once, where it stands."""

    name: Name = binds("body")
    type: Type
    bound: Term
    body: Term


@form("let ~$name : $type = $bound in\n$body", OPEN)
class NonStrictLet(Term):
    """`bound` is evaluated anew at each use."""

    name: Name = binds("body")
    type: Type
    bound: Term
    body: Term


@form("let $name :: $kind = $definition in\n$body", OPEN)
class LetType(Term):
    """The name is opaque in `body`, and replaced by its definition in the body's type."""

    name: TypeName = binds("body")
    kind: Kind
    definition: Type
    body: Term


@form("$strictness$name : $type\n  = $bound")
class Binding(Node):
    strictness: Strictness
    name: Name = exports()
    type: Type
    bound: Term


@form("letrec\n  $bindings*{\n  }\nin\n$body", OPEN)
class LetRec(Term):
    """The strict bindings are evaluated once, in order, before the body.

    Inside the group, each mention of a binding evaluates its right-hand side anew.
    """

    bindings: tuple[Binding, ...] = binds("bindings", "body")
    body: Term


@form("($name :: $kind)")
class Parameter(Node):
    name: TypeName = exports()
    kind: Kind


@form("$name$( $fields@3*{ }$)")
class Constructor(Node):
    """Its result is always its own datatype, at the datatype's own parameters."""

    name: Name = exports()
    fields: tuple[Type, ...]


@form("data $name$( $parameters*{ }$) | $matcher where $constructors*{, }")
class Datatype(Node):
    name: TypeName = exports()
    parameters: tuple[Parameter, ...] = binds("constructors")
    matcher: Name = exports()
    constructors: tuple[Constructor, ...] = exports()


@form("let $datatype in\n$body", OPEN)
class LetData(Term):
    datatype: Datatype = binds("body")
    body: Term

    @property
    def datatypes(self) -> tuple[Datatype, ...]:
        return (self.datatype,)


@form("letrec $datatypes*{ } in\n$body", OPEN)
class LetRecData(Term):
    datatypes: tuple[Datatype, ...] = binds("datatypes", "body")
    body: Term


LET_FORMS = (Let, NonStrictLet, LetType, LetRec, LetData, LetRecData)
FIR_FORMS = (*LET_FORMS, Binding, Parameter, Constructor, Datatype)


def data_kind(datatype: Datatype) -> Kind:
    return kind_arrows([parameter.kind for parameter in datatype.parameters])


def applied_datatype(datatype: Datatype) -> Type:
    """The datatype at its own parameters."""
    parameters = [TypeVar(parameter.name) for parameter in datatype.parameters]
    return type_apply(TypeVar(datatype.name), parameters)


def for_all(parameters: Sequence[Parameter], body: Type) -> Type:
    for parameter in reversed(parameters):
        body = Forall(parameter.name, parameter.kind, body)
    return body


def constructor_type(datatype: Datatype, constructor: Constructor) -> Type:
    return for_all(datatype.parameters, arrows(constructor.fields, applied_datatype(datatype)))


def scott_type(datatype: Datatype) -> Forall:
    """What a matcher makes of a value: `all r. branch -> ... -> r`."""
    constructors = datatype.constructors
    result = unused_type_name("r", *[field for c in constructors for field in c.fields])
    branches = [arrows(constructor.fields, TypeVar(result)) for constructor in constructors]
    return Forall(result, STAR, arrows(branches, TypeVar(result)))


def matcher_type(datatype: Datatype) -> Type:
    return for_all(datatype.parameters, Arrow(applied_datatype(datatype), scott_type(datatype)))
