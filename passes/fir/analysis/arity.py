"""The parameters of a function and the arguments of a call, types and terms alike."""

from collections.abc import Sequence
from typing import Any, TypeAlias

from ....dialects.core import Kind, Term, Type
from ....dialects.fir import Apply, Instantiate, Lambda
from ..dialects import Abstraction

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


def short_head(term: Term, most: int) -> tuple[Term, int]:
    """The head of a call, and how many arguments it has.

    A call with more than `most` is its own head: so asking at every node stays linear.
    """
    head, count = term, 0
    while type(head) is Apply or type(head) is Instantiate:
        if count == most:
            return term, 0
        head, count = head.function, count + 1
    return head, count


def with_spine(call: Term, head: Term, arguments: Sequence[Argument]) -> Term:
    """A call with another head and as many other arguments; the call itself if none is new."""
    applications: list[Any] = [call]
    for _ in arguments[1:]:
        applications.append(applications[-1].function)
    for argument in arguments:
        old = applications.pop()
        is_same = old.function is head and old.argument is argument
        head = old if is_same else old.set(function=head, argument=argument)
    return head
