r"""UPLC has neither `let` nor recursion. These are the terms that stand for them.

let x = e in b     (\x -> b) e
knot s. b          (\t -> t t) (\s -> b), in which `s s` is the whole term again
"""

from collections.abc import Iterable
from typing import Any, NamedTuple, TypeAlias

from ....dialects.constants import BUILTINS
from ....dialects.core import Term
from ....dialects.uplc import (
    Apply,
    Builtin,
    Case,
    Constant,
    Delay,
    Error,
    Force,
    Lambda,
    Var,
)

Frame: TypeAlias = Apply | Force
"""A node that runs its first child. Where it is called a frame, that child is of no account."""

ONE_STEP = frozenset([Var, Constant, Builtin, Lambda, Delay])
"""The forms that give a value at once."""


class Let(NamedTuple):
    name: str
    bound: Term
    body: Term


def let(name: str, bound: Term, body: Term) -> Term:
    return Apply(Lambda(name, body), bound)


def lets(bindings: Iterable[tuple[str, Term]], body: Term) -> Term:
    for name, bound in reversed(list(bindings)):
        body = let(name, bound, body)
    return body


def as_let(term: Term) -> Let | None:
    """A knot is not taken for a `let`, so that no pass takes it apart by accident."""
    if type(term) is Apply and type(term.function) is Lambda and not as_knot(term):
        return Let(term.function.name, term.argument, term.function.body)
    return None


def with_parts(term: Apply, bound: Term, body: Term) -> Term:
    """A `let` with another right-hand side and body; the same node if they are its own."""
    return term.set(function=term.function.set(body=body), argument=bound)


def self_applied(name: str) -> Term:
    return Apply(Var(name), Var(name))


def is_self_applied(term: Term, name: str) -> bool:
    return type(term) is Apply and is_var(term.function, name) and is_var(term.argument, name)


def is_var(term: Term, name: str) -> bool:
    return type(term) is Var and term.name == name


def knot(name: str, body: Term) -> Term:
    return let(name, Lambda(name, body), self_applied(name))


def as_knot(term: Term) -> Lambda | None:
    """The function that a knot applies to itself."""
    if type(term) is Apply and type(term.argument) is Lambda:
        tie = term.function
        if type(tie) is Lambda and is_self_applied(tie.body, tie.name):
            return term.argument
    return None


def parts_of(term: Term) -> tuple[Term, ...]:
    """The children, which in UPLC are all terms."""
    parts: Any = term.children()
    return parts


def unwind(term: Term) -> tuple[Term, list[Frame]]:
    """The head of some applications and `force`s, and those, the innermost first."""
    frames: list[Frame] = []
    while True:
        if type(term) is Force:
            frames.append(term)
            term = term.term
        elif type(term) is Apply and type(term.function) is not Lambda:
            frames.append(term)
            term = term.function
        else:
            return term, frames[::-1]


def wind(head: Term, frames: Iterable[Frame]) -> Term:
    for frame in frames:
        head = frame.set(function=head) if isinstance(frame, Apply) else frame.set(term=head)
    return head


def arguments_of(frames: Iterable[Frame]) -> list[Term]:
    """The arguments that come before the first `force`."""
    found: list[Term] = []
    for frame in frames:
        if not isinstance(frame, Apply):
            break
        found.append(frame.argument)
    return found


def as_call(term: Term) -> tuple[str, list[Term]] | None:
    """A builtin that is forced as often as it must be, and its arguments, however many."""
    arguments: list[Term] = []
    while type(term) is Apply:
        arguments.append(term.argument)
        term = term.function
    forces = 0
    while type(term) is Force:
        term, forces = term.term, forces + 1
    if type(term) is Builtin and BUILTINS[term.name].type_arity == forces:
        return term.name, arguments[::-1]
    return None


def result_of(term: Term) -> Term:
    """What stands under the leading `let`s."""
    while type(term) is Apply and type(term.function) is Lambda and not as_knot(term):
        term = term.function.body
    return term


def is_failure(term: Term) -> bool:
    """Whether this is one of the ways to write that a term gives no value. It may log first."""
    term = result_of(term)
    return type(term) is Error or (type(term) is Case and not term.branches)
