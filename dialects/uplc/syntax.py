"""The terms of Untyped Plutus Core, version 1.1.0."""

from collections.abc import Iterable

from ..constants import BUILTINS, ConstantType, Data, Value, show_constant
from ..core import Name, Node, Parser, Printer, Term, binds, form, refers
from ..core.forms.spines import unwound

LARGEST_TAG = 2**64 - 1


@form("$name")
class Var(Term):
    name: Name = refers()


@form("(lam $name\n  $body)")
class Lambda(Term):
    name: Name = binds("body")
    body: Term


@form("[$function\n  $argument]")
class Apply(Term):
    function: Term
    argument: Term


@form("(delay\n  $body)")
class Delay(Term):
    body: Term


@form("(force $term)")
class Force(Term):
    term: Term


@form(None)
class Constant(Term):
    type: ConstantType
    value: Value

    def show(self, printer: Printer) -> str:
        value = show_constant(self.value)
        if isinstance(self.value, Data):
            value = f"({value})"
        return f"(con {f'({self.type})' if self.type.arguments else self.type} {value})"

    @classmethod
    def read(cls, parser: Parser) -> "Constant":
        return parser.read(cls)


@form("(builtin $name)")
class Builtin(Term):
    name: str


@form("(error)")
class Error(Term):
    pass


@form("(constr $tag$(\n  $fields*{\n  }$))")
class Constr(Term):
    tag: int
    fields: tuple[Term, ...]


@form("(case $scrutinee$(\n  $branches*{\n  }$))")
class Case(Term):
    """Takes a `constr` or a constant apart. The chosen branch is applied to the fields."""

    scrutinee: Term
    branches: tuple[Term, ...]


@form("(program 1.$minor.0\n  $body)")
class Script(Node):
    """A whole program."""

    minor: int
    body: Term

    def versioned(self) -> "Script":
        """The script with a version that has all its forms: `constr` and `case` came in 1.1.0."""
        return self.set(minor=1) if self.form_bits & (Constr.shape.bit | Case.shape.bit) else self


FORMS = (Script, Var, Lambda, Apply, Delay, Force, Constant, Builtin, Error, Constr, Case)


def apply(function: Term, arguments: Iterable[Term]) -> Term:
    for argument in arguments:
        function = Apply(function, argument)
    return function


def call_builtin(name: str, *arguments: Term) -> Term:
    """A builtin, forced as often as it must be, and applied."""
    function: Term = Builtin(name)
    for _ in range(BUILTINS[name].type_arity):
        function = Force(function)
    return apply(function, arguments)


def spine(term: Term) -> tuple[Term, list[Term]]:
    """The head of an application, and its arguments."""
    return unwound(term, Apply)


def abstract(names: Iterable[str], body: Term) -> Term:
    for name in reversed(list(names)):
        body = Lambda(name, body)
    return body


def parameters(term: Term) -> tuple[list[str], Term]:
    """The names that the leading λs of a term bind, and what is under them."""
    names: list[str] = []
    while isinstance(term, Lambda):
        names.append(term.name)
        term = term.body
    return names, term
