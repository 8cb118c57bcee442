r"""UPLC has neither `let` nor recursion. These are the terms that stand for them.

let x = e in b     (\x -> b) e
knot s. b          (\t -> t t) (\s -> b), in which `s s` is the whole term again
"""

from typing import NamedTuple

from ....dialects.core import Term
from ....dialects.uplc import Apply, Lambda, Var


class Let(NamedTuple):
    name: str
    bound: Term
    body: Term


def let(name: str, bound: Term, body: Term) -> Term:
    return Apply(Lambda(name, body), bound)


def as_let(term: Term) -> Let | None:
    """A knot is not taken for a `let`, so that no pass takes it apart by accident."""
    if isinstance(term, Apply) and isinstance(term.function, Lambda) and not as_knot(term):
        return Let(term.function.name, term.argument, term.function.body)
    return None


def with_parts(term: Apply, bound: Term, body: Term) -> Term:
    """A `let` with another right-hand side and body; the same node if they are its own."""
    return term.set(function=term.function.set(body=body), argument=bound)


def self_applied(name: str) -> Term:
    return Apply(Var(name), Var(name))


def is_self_applied(term: Term, name: str) -> bool:
    return isinstance(term, Apply) and is_var(term.function, name) and is_var(term.argument, name)


def is_var(term: Term, name: str) -> bool:
    return isinstance(term, Var) and term.name == name


def knot(name: str, body: Term) -> Term:
    return let(name, Lambda(name, body), self_applied(name))


def as_knot(term: Term) -> Lambda | None:
    """The function that a knot applies to itself."""
    if isinstance(term, Apply) and isinstance(term.argument, Lambda):
        tie = term.function
        if isinstance(tie, Lambda) and is_self_applied(tie.body, tie.name):
            return term.argument
    return None
