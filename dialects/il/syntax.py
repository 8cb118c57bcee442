"""The terms of IL (*Kinds Are Calling Conventions*, Fig. 1), grown to carry real programs.

Note "Operands". The kind of an argument, a field or a bound term says what becomes of it. One of
convention `Eval^U` is evaluated, one of `Eval^L` becomes a memoised thunk, and one of `Call[…]`
is run anew at each call. In a call `f a b`, unrestricted η forces the order `b`, `a`, and then
whatever `f` has to do. Fields and the operands of builtins go from left to right.

Type abstraction, instantiation, `iwrap`, `unwrap` and casts are erased, so `/\\` delays nothing.
"""

from collections.abc import Iterable

from ..core import APPLICATION, OPEN, Name, Term, Type, binds, form
from ..core.text.leaves import IntegerText
from ..fomega import Apply, Constant, Instantiate, Lambda, TypeAbs, Unwrap, Var, Wrap
from ..fomega_plus import Arm, Construct, Function, Match, Recursive
from .types import Levity


@form(None)
class Literal(Term, IntegerText):
    """An `Int#`, of any size."""

    value: int


@form("I#$levity $value@3", APPLICATION)
class Box(Term):
    levity: Levity
    value: Term


@form("case $boxed of I# $name ->\n$body", OPEN)
class Unbox(Term):
    boxed: Term
    name: Name = binds("body")
    body: Term


@form("Clos$levity $body@3", APPLICATION)
class Clos(Term):
    """Packs a primitive function. A body that takes no argument is run at each `App`."""

    levity: Levity
    body: Term


@form("App $closure@3", APPLICATION)
class App(Term):
    closure: Term


@form("let $name : $type =\n  $bound\nin\n$body", OPEN)
class Let(Term):
    r"""The same as `(\(name : type) -> body) bound`."""

    name: Name = binds("body")
    type: Type
    bound: Term
    body: Term


@form("error {$type} $code@3", APPLICATION)
class Error(Term):
    type: Type
    code: Term


@form("$term@1 :: $type", OPEN)
class Cast(Term):
    """Changes only how closures group their arguments (§7), so their arities become dynamic."""

    term: Term
    type: Type


@form("builtin $name$({$types*{, }}$)($arguments*{, })", APPLICATION)
class Builtin(Term):
    """A saturated builtin, on unlifted types."""

    name: str
    types: tuple[Type, ...]
    arguments: tuple[Term, ...]


@form("primop $name($arguments*{, })", APPLICATION)
class Primop(Term):
    """A saturated monomorphic builtin, with `Int#` for each parameter or result of `integer`."""

    name: str
    arguments: tuple[Term, ...]


@form("lazy $name$({$types*{, }}$)($arguments*{, })", APPLICATION)
class LazyBuiltin(Term):
    """A saturated builtin, on lifted types. It forces only the arguments that it looks at."""

    name: str
    types: tuple[Type, ...]
    arguments: tuple[Term, ...]


@form("lifted $constant", APPLICATION)
class LiftedConstant(Term):
    constant: Constant


@form("switch $type@3 $scrutinee@3 [\n  $arms*{;\n  }\n]", APPLICATION)
class Case(Term):
    """Takes a constant or an `Int#` apart, as Fωμ's `case` does. `type` is that of the result."""

    type: Type
    scrutinee: Term
    arms: tuple[Arm, ...]


TERM_FORMS = (
    *(Var, Literal, Box, Unbox, Lambda, Apply, Clos, App, TypeAbs, Instantiate, Error),
    *(Let, Function, Recursive, Wrap, Unwrap, Construct, Arm, Match, Case, Cast),
    *(Constant, LiftedConstant, Builtin, LazyBuiltin, Primop),
)


def erased(term: Term) -> Term:
    """`term` without the forms around it that leave no trace at run time."""
    while True:
        if isinstance(term, (Wrap, Unwrap, Cast)):
            term = term.term
        elif isinstance(term, Instantiate):
            term = term.function
        elif isinstance(term, TypeAbs):
            term = term.body
        else:
            return term


def has_dynamic_arity(root: Term) -> bool:
    """Whether a closure's arity may differ from that of its type."""
    return bool(root.form_bits & Cast.shape.bit)


def is_atom(term: Term) -> bool:
    return isinstance(term, (Var, Literal, Constant, LiftedConstant))


def binders(term: Term) -> tuple[list[Lambda | TypeAbs], Term]:
    """The λs and Λs that a term starts with, and what is under them."""
    found: list[Lambda | TypeAbs] = []
    while isinstance(term, (Lambda, TypeAbs)):
        found.append(term)
        term = term.body
    return found, term


def nest(outer: Iterable[Lambda | TypeAbs | Clos | Let | Unbox | Recursive], body: Term) -> Term:
    """Each of `outer` with the next as its body, and `body` in the last."""
    for node in reversed(list(outer)):
        body = node.set(body=body)
    return body
