r"""Scott-encoded data: a value is a function that is given one arm for each constructor.

delay (\nil cons -> cons x xs)        stands for        constr 1 x xs
"""

from collections.abc import Callable
from typing import NamedTuple

from ....dialects.core import Term, free_variables
from ....dialects.uplc import Delay, Var, parameters, spine


class Scott(NamedTuple):
    is_delayed: bool
    arms: int
    tag: int
    fields: list[Term]

    @property
    def frames(self) -> int:
        """How many `force`s and applications take it apart."""
        return self.is_delayed + self.arms


def as_scott(term: Term, is_pure: Callable[[Term], bool]) -> Scott | None:
    names, body = parameters(term.body if type(term) is Delay else term)
    head, fields = spine(body)
    if type(head) is not Var or head.name not in names:
        return None
    if not all([is_pure(each) and free_variables(each).isdisjoint(names) for each in fields]):
        return None
    return Scott(type(term) is Delay, len(names), names.index(head.name), fields)
