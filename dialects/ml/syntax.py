"""The forms of ML: Fig. 7 of *Kinds Are Calling Conventions*, grown to carry real programs."""

from enum import StrEnum

from ..constants import (
    ConstantType,
    Value,
)
from ..core.forms.declare import binds, exports, form, refers
from ..core.forms.node import Name, Node, Term, walk
from ..core.forms.template import APPLICATION, OPEN
from ..core.text.leaves import ConstantText, IntegerText


class Rep(StrEnum):
    """The kind of register that holds a variable."""

    PTR = "ptr"
    INT = "int"


PTR, INT = Rep.PTR, Rep.INT


class Scrutinee(StrEnum):
    """What a `switch` takes apart."""

    RECORD = "record"
    BOOL = "bool"
    UNIT = "unit"
    INTEGER = "integer"
    LIST = "list"
    PAIR = "pair"


class Expr(Term):
    __slots__ = ()


class Atom(Expr):
    """What may be an argument or a field."""

    __slots__ = ()


class Reference(Expr):
    """What is allocated in the heap, with no evaluation."""

    __slots__ = ()


@form("$name")
class Var(Atom):
    """As an expression it forces a thunk; as an argument or a field it does not."""

    name: Name = refers()


@form(None)
class Int(Atom, IntegerText):
    """An unboxed integer, of any size."""

    value: int


@form(None)
class Const(Atom, ConstantText):
    """A pointer to a constant. An integer here is boxed."""

    type: ConstantType
    value: Value


@form("$name: $rep")
class Param(Node):
    name: Name = exports()
    rep: Rep


@form("\\($params*{, }) ->\n  $body", OPEN)
class Lambda(Reference):
    """A primitive function. It takes all its arguments at once."""

    params: tuple[Param, ...] = binds("body")
    body: Expr


@form("clos $arity $function", OPEN)
class Clos(Reference):
    """A `Lambda`, or a variable that holds one, packed with its arity."""

    arity: int
    function: Expr


@form("I#($value)")
class Box(Reference):
    value: Atom


@form("<$tag$(| $fields*{, }$)>")
class Record(Reference):
    tag: int
    fields: tuple[Atom, ...]


@form("$function@3($args*{, })", APPLICATION)
class Call(Expr):
    """A call of a `Lambda`, or of a variable that holds one."""

    function: Expr
    args: tuple[Atom, ...]


@form("app $closure@3($args*{, })", APPLICATION)
class App(Expr):
    """A call of a closure whose arity is the number of arguments."""

    closure: Expr
    args: tuple[Atom, ...]


@form("dynamic $closure@3($args*{, })", APPLICATION)
class DynamicApp(Expr):
    """A call of a closure of any arity (§7)."""

    closure: Expr
    args: tuple[Atom, ...]


@form("case $boxed of I#($name) ->\n$body", OPEN)
class Unbox(Expr):
    boxed: Expr
    name: Name = binds("body")
    body: Expr


@form("let $name: $rep = $bound in\n$body", OPEN)
class Let(Expr):
    name: Name = binds("body")
    rep: Rep
    bound: Expr
    body: Expr


@form("lazy $name = $bound in\n$body", OPEN)
class LazyLet(Expr):
    """Binds a pointer to a memoised thunk."""

    name: Name = binds("body")
    bound: Expr
    body: Expr


@form("$name = $bound")
class Binding(Node):
    """A `Reference` is allocated at once; anything else becomes a memoised thunk."""

    name: Name = exports()
    bound: Expr


@form("letrec\n  $bindings*{;\n  }\nin\n$body", OPEN)
class LetRec(Expr):
    bindings: tuple[Binding, ...] = binds("bindings", "body")
    body: Expr


@form("$record@3.$index", APPLICATION)
class Select(Expr):
    """A field of a record, forced."""

    record: Atom
    index: int


@form("($params*{, }) ->\n  $body")
class Branch(Node):
    params: tuple[Param, ...] = binds("body")
    body: Expr


@form("switch $on $scrutinee [\n  $branches*{;\n  }\n]", APPLICATION)
class Switch(Expr):
    """Takes a branch by position, and binds all the fields, unforced.

    Every tag of a record needs its branch. On a constant, a missing branch is a failure.
    False comes before True, and a list with a head before the empty one. An integer may be boxed.
    """

    on: Scrutinee
    scrutinee: Expr
    branches: tuple[Branch, ...]


@form("builtin $name($args*{, })", APPLICATION)
class Builtin(Expr):
    """A saturated builtin on pointers. It forces no argument, but does force its result."""

    name: str
    args: tuple[Atom, ...]


@form("primop $name($args*{, })", APPLICATION)
class Primop(Expr):
    """Like `Builtin`, with each `integer` in the builtin's signature unboxed."""

    name: str
    args: tuple[Atom, ...]


@form("$name($params*{, }) =\n  $body")
class Label(Node):
    name: Name = exports()
    params: tuple[Param, ...] = binds("body")
    body: Expr


@form("join\n  $labels*{;\n  }\nin\n$body", OPEN)
class Join(Expr):
    """Join points, which may jump to each other. They allocate nothing."""

    labels: tuple[Label, ...] = binds("labels", "body")
    body: Expr


@form("jump $label@3($args*{, })", APPLICATION)
class Jump(Expr):
    """Stands only in tail position of its label's `Join`."""

    label: Var
    args: tuple[Atom, ...]


@form("error($code)", APPLICATION)
class Error(Expr):
    code: Atom


@form("apply $apply in\n$body")
class Main(Node):
    """A program. `apply` applies a function that `body` gives to one of the arguments."""

    apply: Lambda
    body: Expr


def direct_program(body: Expr) -> Main:
    """A program whose functions are made by `Clos`."""
    params = (Param("function", PTR), Param("argument", PTR))
    return Main(Lambda(params, DynamicApp(Var("function"), (Var("argument"),))), body)


def has_thunks(root: Node) -> bool:
    """If not, no variable needs forcing (the paper's footnote 14)."""
    lets = walk(root, LazyLet, Binding)
    return any(isinstance(let, LazyLet) or not isinstance(let.bound, Reference) for let in lets)


FORMS: tuple[type[Node], ...] = (
    *(Var, Int, Const, Param, Lambda, Clos, Box, Record),
    *(Call, App, DynamicApp, Unbox, Let, LazyLet, Binding, LetRec, Select, Branch, Switch),
    *(Builtin, Primop, Label, Join, Jump, Error, Main),
)
