"""From the operands of a condition to the edits that would make it come out the other way."""

from collections.abc import Mapping
from typing import Any, TypeAlias, get_args

from ....dialects.core import Node
from ...mutate.wishes import Wish

Positions: TypeAlias = Mapping[int, int]
"""By the `id` of each node of the program, the number of nodes that `walk` gives before it."""

_SCALARS = (int, str, bytes)
_TABLES = (tuple, list, set, frozenset, dict)
_LARGEST_TABLE = 64


def of_form(positions: Positions, value: Any, classes: Any, is_one: bool) -> list[Wish]:
    if id(value) not in positions:
        return []
    return [Wish("form", positions[id(value)], () if is_one else _form_names(classes))]


def of_effects(positions: Positions, node: Node) -> list[Wish]:
    return [Wish("effects", None, (positions[id(node)],))]


def of_comparison(positions: Positions, operator: str, left: Any, right: Any) -> list[Wish]:
    if operator in ("In", "NotIn"):
        return _of_membership(left, right)
    if operator[0] in "LG" and type(left) is type(right) is int:
        pairs = (left, right), (right, left)
        return [Wish("value", one, (other - 1, other, other + 1)) for one, other in pairs]
    return of_equality(positions, left, right)


def of_equality(positions: Positions, left: Any, right: Any) -> list[Wish]:
    if id(left) in positions and id(right) in positions:
        one, other = positions[id(left)], positions[id(right)]
        if left == right:
            return [Wish("form", one, ()), Wish("form", other, ())]
        return [Wish("copy", one, (other,)), Wish("copy", other, (one,))]
    if left.__class__ not in _SCALARS or left.__class__ is not right.__class__:
        return []
    if left == right:
        return [Wish("value", left, ())]
    return [Wish("value", left, (right,)), Wish("value", right, (left,))]


def _of_membership(item: Any, table: Any) -> list[Wish]:
    kind = item.__class__
    if kind not in _SCALARS or table.__class__ not in _TABLES or len(table) > _LARGEST_TABLE:
        return []
    if item in table:
        return [Wish("value", item, ())]
    others = sorted([each for each in table if each.__class__ is kind])
    return [Wish("value", item, tuple(others))] if others else []


def _form_names(classes: Any) -> tuple[str, ...]:
    if isinstance(classes, type):
        return (classes.__name__,) if issubclass(classes, Node) else ()
    parts: Any = classes if classes.__class__ in _TABLES else get_args(classes)
    return tuple(sorted([name for each in parts for name in _form_names(each)]))
