"""The variables that every function may reach without capturing them.

Note "Globals". They are bound at the top level, which runs once, and are never cleared. So one
must either be the same in every run, and hence small, or be needed by the expression that the top
level ends with, and hence alive at that moment anyway. Any other is captured like a local one.
"""

from typing import Any

from ..core import Node, Program, free_variables
from .syntax import Binding, Lambda, LazyLet, Let, LetRec, Reference, Unbox


def top_level(program: Program) -> frozenset[str]:
    return top_level_of(program.root.body)


def top_level_of(body: Node) -> frozenset[str]:
    groups: list[list[Any]] = []
    found = set[str]()
    while isinstance(body, Let | LazyLet | Unbox | LetRec):
        group = list(body.bindings) if isinstance(body, LetRec) else [body]
        if not groups and all(map(_is_allocation, group)):
            found.update([each.name for each in group])  # nothing has been computed yet
        else:
            groups.append(group)
        body = body.body
    if groups:
        binders = {each.name: each for group in groups for each in group}
        found |= _reached(free_variables(body), binders)
    for group in groups:
        names = {each.name for each in group}
        if all(map(_is_allocation, group)):
            free = [name for each in group for name in free_variables(each.bound)]
            found |= names if all(name in found or name in names for name in free) else set()
    return frozenset(found)


def captured(body: Node) -> set[str]:
    """The variables that some function or thunk takes from outside."""
    names, pending = set[str](), [body]
    while pending:
        if isinstance(node := pending.pop(), Lambda | Binding):
            names |= free_variables(node)
        elif isinstance(node, LazyLet):
            names |= free_variables(node.bound)
            pending.append(node.body)
        else:
            pending += node.children()
    return names


def _is_allocation(binder: Any) -> bool:
    return not isinstance(binder, Unbox | LazyLet) and isinstance(binder.bound, Reference)


def _reached(needed: frozenset[str], binders: dict[str, Any]) -> set[str]:
    """These variables, and those that their functions, records and thunks hold."""
    reached, pending = set(needed), list(needed)
    while pending:
        binder = binders.get(pending.pop())
        if binder and (_is_allocation(binder) or not isinstance(binder, Let | Unbox)):
            pending += free_variables(binder.bound) - reached
            reached |= free_variables(binder.bound)
    return reached
