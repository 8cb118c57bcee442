"""Small terms that the generators share."""

from ...constants import INTEGER
from ...core import Term
from ..syntax import Apply, Constant, Delay, Force, Lambda, call_builtin


def let(name: str, bound: Term, body: Term) -> Term:
    return Apply(Lambda(name, body), bound)


def number(value: int) -> Term:
    return Constant(INTEGER, value)


def digest(first: Term, *rest: Term) -> Term:
    """In which the order of the terms shows."""
    for each in rest:
        first = call_builtin("subtractInteger", each, first)
    return first


def if_else(test: Term, yes: Term, no: Term) -> Term:
    return Force(call_builtin("ifThenElse", test, Delay(yes), Delay(no)))
