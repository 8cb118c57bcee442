"""The parameters of a function and the arguments of a call, types and terms alike."""

from collections.abc import Sequence
from typing import Any, TypeAlias

from ....dialects.core import Kind, Term, Type
from ....dialects.fir import Lambda, spine
from ..dialects import Abstraction, Application

Parameter: TypeAlias = tuple[str, Type | Kind]
Argument: TypeAlias = Term | Type

LONGEST_BUILTIN_CALL = 7


def arity(term: Term) -> int:
    """How many abstractions a term starts with. Work between two of them ends the count."""
    count = 0
    while isinstance(term, Abstraction):
        term, count = term.body, count + 1
    return count


def parameters(term: Term, most: int) -> tuple[list[Parameter], Term]:
    """The first parameters of a function, and what is under them. `abstract` undoes it."""
    found: list[Parameter] = []
    while isinstance(term, Abstraction) and len(found) < most:
        found.append((term.name, term.type if isinstance(term, Lambda) else term.kind))
        term = term.body
    return found, term


def short_spine(term: Term, most: int) -> tuple[Term, list[Argument]]:
    """Like `spine`, but a longer call is its own head: so asking at every node stays linear."""
    head = term
    for _ in range(most + 1):
        if not isinstance(head, Application):
            return spine(term)
        head = head.function
    return term, []


def with_spine(call: Term, head: Term, arguments: Sequence[Argument]) -> Term:
    """A call with another head and as many other arguments; the call itself if none is new."""
    applications: list[Any] = [call]
    for _ in arguments[1:]:
        applications.append(applications[-1].function)
    for argument in arguments:
        head = applications.pop().set(function=head, argument=argument)
    return head
