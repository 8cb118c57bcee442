"""The equality of closure types that dynamic arity allows (*Kinds Are Calling Conventions*, §7).

    {a ~> {b ~> c}^g}^g  =  {a ~> b ~> c}^g

A program's text may use it anywhere. Reading the text puts a `Cast` at each such place, so that a
term has one type, passes need not know the equality, and none can rely on it by accident.
"""

from typing import Any

from ..core import Node, Type
from ..fomega import Forall
from .kinds import normalise, same_type
from .types import ClosureType, PrimArrow


def same_but_for_arity(one: Type, other: Type) -> bool:
    return same_type(_merged(normalise(one), {}), _merged(normalise(other), {}))


def _merged(type: Any, done: dict[Node, Any]) -> Any:
    """With every closure taking as many arguments at once as it can."""
    if not type.form_bits & ClosureType.shape.bit:
        return type
    if type not in done:
        result = type.map_with(_merged, done)
        if isinstance(result, ClosureType):
            result = regrouped(result, len(_spine(result.body)[0])) or result
        done[type] = result
    return done[type]


def regrouped(closure: ClosureType, count: int) -> ClosureType | None:
    """The equal type that does, or does not, give a closure after so many arguments and types."""
    spine, result = _spine(closure.body)
    if not _has_arrow(spine[:count]) or count > len(spine):
        return None
    if _has_arrow(spine[count:]):
        rest: Type = closure.set(body=spine[count])
    elif count == len(spine) and isinstance(result, ClosureType):
        if result.levity is not closure.levity or not _has_arrow(_spine(result.body)[0]):
            return None
        rest = result.body
    else:
        return None
    for part in reversed(spine[:count]):
        rest = part.set(body=rest) if isinstance(part, Forall) else part.set(codomain=rest)
    return closure.set(body=rest)


def regroupings(closure: ClosureType) -> list[ClosureType]:
    """The equal types that differ from this one in one place."""
    counts = range(1, len(_spine(closure.body)[0]) + 1)
    return [other for count in counts if (other := regrouped(closure, count))]


def _spine(type: Type) -> tuple[list[Forall | PrimArrow], Type]:
    parts: list[Forall | PrimArrow] = []
    while isinstance(type, (Forall, PrimArrow)):
        parts.append(type)
        type = type.body if isinstance(type, Forall) else type.codomain
    return parts, type


def _has_arrow(spine: list[Forall | PrimArrow]) -> bool:
    return any([isinstance(part, PrimArrow) for part in spine])
