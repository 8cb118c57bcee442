"""One syntax for terms, types and kinds (*Henk*, Figs. 1 and 8).

Variables, applications, constants, builtins and `unwrap` are the forms of Fωμ.
"""

from collections.abc import Iterable, Iterator
from typing import Any, ClassVar

from ..constants import TYPE_ARITIES, ConstantType
from ..core import APPLICATION, OPEN, Name, Node, Parser, Printer, Term, binds, exports, form
from ..core.forms.spines import unwound
from ..fir import Strictness
from ..fomega import Apply, Builtin, Constant, Unwrap, Var, apply

ANONYMOUS = "_"
"""The name of a binder that nothing mentions (§5.3)."""
MAIN = "main"


@form(None)
class Sort(Term):
    """`*`, `BOX`, or another constant of the type system."""

    name: str

    def show(self, printer: Printer) -> str:
        return self.name

    @classmethod
    def read(cls, parser: Parser) -> "Sort":
        """A run of stars. The other sorts are spelled like variables."""
        tokens, start, stars = parser.tokens, parser.tokens.offset, 1
        tokens.expect("*")
        while tokens.offset == start + stars and tokens.accept("*"):
            stars += 1
        return cls("*" * stars)


@form("$variable:$type@3")
class Annotated(Term):
    """An occurrence of a variable that repeats the type of its binder (§3.8)."""

    variable: Var
    type: Term

    @property
    def name(self) -> str:
        return self.variable.name


@form("\\$name:$type@3.\n  $body", OPEN)
class Lambda(Term):
    name: Name = binds("body")
    type: Term
    body: Term


@form("|~|$name:$type@3.\n  $body", OPEN)
class Pi(Term):
    name: Name = binds("body")
    type: Term
    body: Term


@form("let { $name : $type = $bound } in\n$body", OPEN)
class Let(Term):
    """The checker knows that `name` is `bound`."""

    name: Name = binds("body")
    type: Term
    bound: Term
    body: Term


@form("$name : $type =\n  $bound")
class Binding(Node):
    strictness: ClassVar[Strictness] = Strictness.STRICT
    name: Name = exports()
    type: Term
    bound: Term


@form("letrec\n  { $bindings*{\n  ; } }\nin $body", OPEN)
class LetRec(Term):
    bindings: tuple[Binding, ...] = binds("bindings", "body")
    body: Term


@form("$name : $type")
class Constructor(Node):
    name: Name = exports()
    type: Term


@form("data $name : $type =\n  { $constructors*{\n  ; } }")
class Datatype(Node):
    name: Name = exports()
    type: Term
    constructors: tuple[Constructor, ...] = exports()


@form("$datatypes*{\n}\n$body", OPEN)
class LetData(Term):
    """Mutually recursive datatypes. They stand only among a program's declarations."""

    datatypes: tuple[Datatype, ...] = binds("datatypes", "body")
    body: Term


@form("_")
class Blank(Term):
    """The pattern that matches anything, or the omitted type of a pattern's variable."""


@form("$pattern ->\n  $body")
class Alternative(Node):
    """The pattern is a constructor, a literal or blank. The body is applied to the fields."""

    pattern: Term
    body: Term


@form("case $scrutinee of\n  { $alternatives*{\n  ; } }$(\nat { $types@3*{ } }$)", OPEN)
class Case(Term):
    scrutinee: Term
    alternatives: tuple[Alternative, ...]
    types: tuple[Term, ...]
    """What the constructors are instantiated at; empty if that is left to the checker."""


@form("$name")
class Primitive(Term):
    """A builtin type, by its name in FIR."""

    name: str


@form("error")
class Error(Term):
    r"""Of type `\/a. a`. It fails once it is given its type."""


@form("ifix\n  $pattern@3\n  $argument@3", APPLICATION)
class IFix(Term):
    """It is a form and not a constant, since no system of the cube abstracts over a kind."""

    pattern: Term
    argument: Term


@form("iwrap\n  $pattern@3\n  $argument@3\n  $term@3", APPLICATION)
class Wrap(Term):
    pattern: Term
    argument: Term
    term: Term


FORMS = (
    *(Sort, Var, Annotated, Apply, Lambda, Pi),
    *(Let, LetRec, Binding, LetData, Datatype, Constructor, Case, Alternative, Blank),
    *(Constant, Builtin, Primitive, Error, IFix, Wrap, Unwrap),
)
STAR = Sort("*")
BLANK = Blank()
INT = Primitive("integer")


def arrow(domain: Term, codomain: Term) -> Pi:
    return Pi(ANONYMOUS, domain, codomain)


def arrows(domains: Iterable[Term], result: Term) -> Term:
    for domain in reversed(list(domains)):
        result = arrow(domain, result)
    return result


def spine(term: Term) -> tuple[Term, list[Term]]:
    """The head of an application, and its arguments."""
    return unwound(term, Apply)


def telescope(type: Term) -> tuple[list[Pi], Term]:
    """The Πs that a type starts with as it is written, and what follows them."""
    binders: list[Pi] = []
    while isinstance(type, Pi):
        binders.append(type)
        type = type.body
    return binders, type


def is_kind(type: Term) -> bool:
    return isinstance(telescope(type)[1], Sort)


def variable_name(term: Node) -> str | None:
    return term.name if isinstance(term, Var | Annotated) else None


def parameter_positions(constructor_type: Term) -> list[int]:
    """For each parameter of a constructor, which argument of its datatype that is.

    The parameters are the leading binders that the result is applied to. Fields follow them.
    """
    binders, result = telescope(constructor_type)
    arguments = [variable_name(argument) for argument in spine(result)[1]]
    positions: list[int] = []
    for binder in binders:
        if binder.name not in arguments:
            break
        positions.append(arguments.index(binder.name))
    return positions


def field_count(constructor_type: Term) -> int:
    return len(telescope(constructor_type)[0]) - len(parameter_positions(constructor_type))


def declarations(program: Any) -> Iterator[Let | LetRec | LetData]:
    """The top-level declarations of a program. The body of the last is its result."""
    while isinstance(program, Let | LetRec | LetData):
        yield program
        program = program.body


def type_of_constant(type: ConstantType) -> Term:
    return apply(Primitive(type.name), *[type_of_constant(part) for part in type.arguments])


def as_constant_type(type: Term) -> ConstantType | None:
    """A normal type as the type of a constant, if it is one."""
    head, arguments = spine(type)
    parts = tuple([part for argument in arguments if (part := as_constant_type(argument))])
    is_whole = isinstance(head, Primitive) and TYPE_ARITIES[head.name] == len(parts)
    return ConstantType(head.name, parts) if is_whole and isinstance(head, Primitive) else None
