"""The translated arguments of a call, on their way into IL."""

from typing import Any

from ...dialects import il
from ...dialects.core import Term, Type
from ..core import Rewrite

Operand = tuple[Term | Type, Any]
"""A translated argument, with the source type of the function that takes it."""


def is_value(term: Term) -> bool:
    term = il.erased(term)
    return il.is_atom(term) or isinstance(term, il.Clos)


def named(term: Term, source_type: Type, lets: list[il.Let], rewrite: Rewrite) -> il.Var:
    """A variable for a translated term, whose binding is added to `lets`."""
    variable = il.Var(rewrite.fresh("t"))
    lets.append(il.Let(variable.name, rewrite(source_type), term, variable))
    return variable
