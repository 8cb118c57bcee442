"""The terms of Fωμ (*Unraveling Recursion*, Fig. 1), with constants and builtins."""

from collections.abc import Iterable, Sequence

from ..constants import (
    BUILTINS,
    UNIT,
    ConstantType,
    Value,
)
from ..core import (
    APPLICATION,
    OPEN,
    Kind,
    Name,
    Parser,
    Printer,
    Term,
    Type,
    TypeName,
    binds,
    form,
    refers,
)
from ..core.forms.spines import unwound
from ..core.text.leaves import ConstantText


@form("$name")
class Var(Term):
    name: Name = refers()


@form("\\($name : $type) ->\n  $body", OPEN)
class Lambda(Term):
    name: Name = binds("body")
    type: Type
    body: Term


@form("$function@2\n  $argument@3", APPLICATION)
class Apply(Term):
    function: Term
    argument: Term


@form("/\\($name :: $kind) ->\n  $body", OPEN)
class TypeAbs(Term):
    """It delays its body."""

    name: TypeName = binds("body")
    kind: Kind
    body: Term


@form("$function@2\n  {$argument}", APPLICATION)
class Instantiate(Term):
    function: Term
    argument: Type


@form("iwrap\n  $pattern@3\n  $argument@3\n  $term@3", APPLICATION)
class Wrap(Term):
    pattern: Type
    argument: Type
    term: Term


@form("unwrap $term@3", APPLICATION)
class Unwrap(Term):
    term: Term


@form("error {$type}", APPLICATION)
class Error(Term):
    type: Type


@form(None)
class Constant(Term, ConstantText):
    """The text here serves dialects that print by templates; Fωμ's own leaves the type out."""

    type: ConstantType
    value: Value


@form(None)
class Builtin(Term):
    keywords = tuple(BUILTINS)
    name: str

    def show(self, printer: Printer) -> str:
        return self.name

    @classmethod
    def read(cls, parser: Parser) -> "Builtin":
        if parser.tokens.peek() not in BUILTINS:
            parser.tokens.expected("a builtin")
        return cls(parser.tokens.take())


@form("case $type@3 $scrutinee@3\n  [$branches*{,\n   }]", APPLICATION)
class Case(Term):
    """Takes a constant apart. Only the chosen branch is evaluated; it is applied to the fields."""

    type: Type
    scrutinee: Term
    branches: tuple[Term, ...]


TERM_FORMS = (
    *(Var, Lambda, Apply, TypeAbs, Instantiate, Wrap, Unwrap),
    *(Error, Constant, Builtin, Case),
)
UNIT_VALUE = Constant(UNIT, None)


def apply(function: Term, *arguments: Term | Type) -> Term:
    """`function` applied to terms and types in turn."""
    for argument in arguments:
        if isinstance(argument, Type):
            function = Instantiate(function, argument)
        else:
            function = Apply(function, argument)
    return function


def spine(term: Term) -> tuple[Term, list[Term | Type]]:
    """The head of an application, and the terms and types that it is applied to."""
    return unwound(term, Apply | Instantiate)


def abstract(parameters: Iterable[tuple[str, Type | Kind]], body: Term) -> Term:
    """`body` under a λ for each name with a type, and a Λ for each name with a kind."""
    for name, annotation in reversed(list(parameters)):
        if isinstance(annotation, Kind):
            body = TypeAbs(name, annotation, body)
        else:
            body = Lambda(name, annotation, body)
    return body


def variables(names: Sequence[str]) -> list[Term]:
    return [Var(name) for name in names]
