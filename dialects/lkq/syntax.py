r"""The terms of LKQ: the grammar of *Typeful Continuations* §5.1, grown to carry real programs.

    P ::= program k = S
    S ::= jump k(T, ...) | U                                          serious terms
    U ::= I(T, ...) then C | let x = O in S | fun ... | join ... | switch ... | fail
    C ::= \v -> S | k                                                 continuations
    T ::= I | constant                                                trivial terms
    O ::= T | a builtin, a constructor, ... of trivial terms          operations

Every function has a name, so no redex can be written. Continuations are second-class: one can be
jumped to or given to a call, within the function that binds it, and nothing else.
"""

from ..constants import ConstantType, Value
from ..core import (
    APPLICATION,
    OPEN,
    Name,
    Node,
    Term,
    Type,
    binds,
    exports,
    form,
    refers,
)
from ..core.text.leaves import ConstantText, IntegerText
from .types import TypeParameter


class Serious(Node):
    """It never returns, and so has no type."""

    __slots__ = ()


class Computation(Serious):
    """A serious term that does more than pass on a value."""

    __slots__ = ()


class Continuation(Term):
    __slots__ = ()


class Operation(Term):
    """It gives a value, or fails, with no need of a continuation."""

    __slots__ = ()


class Trivial(Operation):
    __slots__ = ()


@form("$name")
class Var(Trivial, Continuation):
    name: Name = refers()


@form(None)
class Literal(Trivial, ConstantText):
    type: ConstantType
    value: Value


@form(None)
class UnboxedLiteral(Trivial, IntegerText):
    value: int


@form("builtin $name$({$types*{, }}$)($arguments*{, })", APPLICATION)
class Builtin(Operation):
    name: str
    types: tuple[Type, ...]
    arguments: tuple[Trivial, ...]


@form("primop $name$({$types*{, }}$)($arguments*{, })", APPLICATION)
class Primop(Operation):
    """A builtin, with `Int#` for each parameter and result that its signature calls `integer`."""

    name: str
    types: tuple[Type, ...]
    arguments: tuple[Trivial, ...]


@form("box $value", APPLICATION)
class Box(Operation):
    value: Trivial


@form("unbox $value", APPLICATION)
class Unbox(Operation):
    value: Trivial


@form("wrap {$type} $value", APPLICATION)
class Wrap(Operation):
    """`type` is the `ifix` type that it makes."""

    type: Type
    value: Trivial


@form("unwrap $value", APPLICATION)
class Unwrap(Operation):
    value: Trivial


@form("construct {$type} $tag($fields*{, })", APPLICATION)
class Construct(Operation):
    type: Type
    tag: int
    fields: tuple[Trivial, ...]


@form("$name: $type")
class Parameter(Node):
    name: Name = exports()
    type: Type


@form("jump $target($arguments*{, })")
class Jump(Serious):
    """The paper's `k T`. A join point may take any number of values."""

    target: Var
    arguments: tuple[Trivial, ...]


@form("\\($parameter) ->\n$body", OPEN)
class Then(Continuation):
    parameter: Parameter = binds("body")
    body: Serious


@form("$function$({$types*{, }}$)($arguments*{, }) then $continuation", OPEN)
class Call(Computation):
    """The paper's `I T C`. It is a tail call where `C` is the function's own continuation."""

    function: Var
    types: tuple[Type, ...]
    arguments: tuple[Trivial, ...]
    continuation: Continuation


@form("let $name = $bound in\n$body", OPEN)
class Let(Computation):
    name: Name = binds("body")
    bound: Operation
    body: Serious


@form("$name$({$variables*{, }}$)($parameters*{, }) then $exit =\n  $body")
class Function(Node):
    """`exit` is its continuation, with the type of the value that it takes."""

    name: Name = exports()
    variables: tuple[TypeParameter, ...] = binds("parameters", "exit", "body")
    parameters: tuple[Parameter, ...] = binds("body")
    exit: Parameter = binds("body")
    body: Serious


@form("fun $definitions*{\nand }\nin\n$body", OPEN)
class Functions(Computation):
    """They may call each other."""

    definitions: tuple[Function, ...] = binds("definitions", "body")
    body: Serious


@form("$name($parameters*{, }) =\n  $body")
class Label(Node):
    name: Name = exports()
    parameters: tuple[Parameter, ...] = binds("body")
    body: Serious


@form("join $definitions*{\nand }\nin\n$body", OPEN)
class Joins(Computation):
    """Named continuations. They may jump to each other, which makes a loop."""

    definitions: tuple[Label, ...] = binds("definitions", "body")
    body: Serious


@form("($names*{, }) ->\n  $body")
class Arm(Node):
    names: tuple[Name, ...] = binds("body")
    body: Serious


@form("switch $scrutinee [\n  $arms*{;\n  }\n]")
class Switch(Computation):
    """On a sum it has an arm for each product. On a constant, a missing arm is a failure."""

    scrutinee: Trivial
    arms: tuple[Arm, ...]


@form("fail")
class Fail(Computation):
    pass


@form("fail($code)")
class FailWith(Computation):
    """IL's `error`, with an `Int#` for its cause."""

    code: Trivial


@form("program $exit =\n$body", OPEN)
class Main(Node):
    """The paper's `λk. S`."""

    exit: Parameter = binds("body")
    body: Serious


TERM_FORMS = (
    *(Main, Parameter, Var, Literal, UnboxedLiteral),
    *(Builtin, Primop, Box, Unbox, Wrap, Unwrap, Construct),
    *(Jump, Then, Call, Let, Function, Functions, Label, Joins, Arm, Switch, Fail, FailWith),
)
