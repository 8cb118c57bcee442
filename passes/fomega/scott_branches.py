"""The curried branches of a match, in IL, as functions of all their fields at once."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from ...dialects import il
from ...dialects.core import Term, Type, substitute
from ...dialects.il import UNLIFTED, App, Apply, Clos, Lambda, Var
from ..core import Rewrite
from .operands import is_value


class Branch(NamedTuple):
    fields: list[Lambda]
    body: Any

    def closure(self) -> Term:
        match self.fields, self.body:
            case [field], Apply(App(Var() as function), Var(name)) if name == field.name:
                return function
            case _:
                return Clos(UNLIFTED, il.nest(self.fields, self.body))

    def applied(self, argument: Term | Type) -> "Branch":
        """With a type or an atom for the closure that is its body."""
        delay = self.body.body
        if isinstance(argument, Term):
            return Branch(self.fields, il.Let(delay.name, delay.type, argument, delay.body))
        return Branch(self.fields, substitute(delay.body, {delay.name: argument}))


def written_out(term: Term, count: int) -> Branch | None:
    """The term as a branch, if it is a value that does nothing until it has so many fields."""
    if not is_value(term):
        return None
    fields: list[Lambda] = []
    for _ in range(count):
        if not (isinstance(term, Clos) and isinstance(term.body, Lambda)):
            return None
        fields.append(term.body)
        term = term.body.body
    return Branch(fields, term)


def as_branch(term: Term, types: Sequence[Type], rewrite: Rewrite) -> Branch:
    """The term must be an atom, or be written out."""
    if branch := written_out(term, len(types)):
        return branch
    fields = [Lambda(rewrite.fresh("field"), type, term) for type in types]
    for field in fields:
        term = Apply(App(term), Var(field.name))
    return Branch(fields, term)


def curried_type(fields: Sequence[Type], result: Type) -> Type:
    for field in reversed(fields):
        result = il.ClosureType(UNLIFTED, il.PrimArrow(field, result))
    return result
