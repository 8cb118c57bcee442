"""Functions with no type parameters, and the calls that give one all its arguments."""

from typing import Any, NamedTuple

from ....dialects.core import Program, Term, Type, walk
from ....dialects.fir import Binding, Lambda, LetRec, Var, normalise, spine
from ....dialects.fomega_plus import Function, Recursive
from ..dialects import Abstraction


class FirstOrder(NamedTuple):
    name: str
    parameters: list[tuple[str, Type]]
    body: Term
    result: Type


def first_order(name: str, type: Type, function: Term) -> FirstOrder:
    parameters: list[tuple[str, Type]] = []
    result: Any = type
    while isinstance(function, Lambda):
        parameters.append((function.name, function.type))
        function, result = function.body, normalise(result).codomain  # pyright: ignore
    return FirstOrder(name, parameters, function, result)


class Members:
    """Those of the groups that hold only functions, whose code means the same outside them."""

    def __init__(self, program: Program) -> None:
        self.bindings: dict[str, Binding | Function] = {}
        for group in walk(program.root, LetRec, Recursive):
            if all([isinstance(each.bound, Abstraction) for each in group.bindings]):
                self.bindings |= {each.name: each for each in group.bindings}

    def called(self, call: Term) -> tuple[FirstOrder, list[Term]] | None:
        head, arguments = spine(call)
        if not (arguments and isinstance(head, Var) and (found := self.bindings.get(head.name))):
            return None
        function = first_order(found.name, found.type, found.bound)
        terms = [each for each in arguments if isinstance(each, Term)]
        return (function, terms) if len(function.parameters) == len(arguments) else None
