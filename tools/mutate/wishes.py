"""Edits that would turn a condition of a pass the other way, known from the condition's operands.

isinstance(let.bound, Case) was false   ==>   put a `case` there
constant.value == 1729 was false for 5  ==>   write 1729 for that 5
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from itertools import cycle, islice
from typing import Any, Literal, NamedTuple

from ...dialects.constants import ConsList
from ...dialects.core import DeclarationError, Node
from ..reduce.places import Place
from .nodes import Mutator

_LONGEST_CONSTANT, _MOST_CHILDREN = 70_000, 300

Builder = Callable[[Place, Any], Node | None]
"""From a place and a form, or None for any form: the whole program, with such a node there."""


class Wish(NamedTuple):
    """Nodes are given by their positions among the program's places.

    `form`: the node `old` is to have one of the forms named in `new`, or any other if none is.
    `copy`: the node `old` is to be the same as the one in `new`.
    `value`: what has the value or the length `old` is to have one in `new`, or any other.
    `effects`: some of the nodes in `new`, or else near the focus, are to have effects.
    """

    kind: Literal["form", "copy", "value", "effects"]
    old: Any
    new: tuple[Any, ...]
    focus: int | None = None
    """The node that the pass was working on."""


def subtree(mutator: Mutator, at: int | None) -> Sequence[Place]:
    return mutator.places if at is None else mutator.places[at : at + mutator.places[at].node.size]


def granting(wish: Wish, mutator: Mutator, build: Builder) -> Iterator[Node | None]:
    """Attempts without end. Each is a whole program that has not been checked, or None."""
    choices, near = mutator.choices, subtree(mutator, wish.focus)
    if wish.kind == "value":
        while True:
            among = near if choices.chance(0.8) else mutator.places
            if wish.new:
                yield _with_value(wish.old, choices.pick(wish.new), among, mutator)
            else:
                yield _without_value(wish.old, among, mutator)
    place = wished_place(wish, mutator)
    if wish.kind == "copy":
        with suppress(DeclarationError):
            yield place.holding(mutator.places[int(wish.new[0])].node)
        return
    forms = wished_forms(wish, place, mutator)
    while forms or not wish.new:
        if forms or choices.chance(0.6):
            yield build(place, choices.pick(forms) if forms else None)
        else:
            mutant = mutator.mutant([place])
            yield mutant and mutant.program.written


def wished_place(wish: Wish, mutator: Mutator) -> Place:
    """One node may stand in several places."""
    seen = mutator.places[int(wish.old)]
    return next((each for each in subtree(mutator, wish.focus) if each.node is seen.node), seen)


def wished_forms(wish: Wish, place: Place, mutator: Mutator) -> list[type[Node]]:
    return [
        form
        for form in mutator.program.dialect.forms
        if issubclass(form, place.sort) and any(s.__name__ in wish.new for s in form.__mro__)
    ]


def _without_value(old: Any, among: Sequence[Place], mutator: Mutator) -> Node | None:
    """Another variable, builtin or constant; or one item more or less."""
    if type(old) is int and mutator.choices.chance(0.5):
        return _with_value(old, old + mutator.choices.pick((1, -1)), among, mutator)
    found = [
        place
        for place in among
        if not place.node.shape.binders
        and any([type(each) is type(old) and each == old for each in place.node.values()])
    ]
    if not found:
        return None
    place = found[min([mutator.choices.below(len(found)) for _ in range(2)])]
    edit = mutator.other_value if place.node.shape.variable is None else mutator.other_variable
    other = edit(place)
    return other and place.holding(other)


def _with_value(old: Any, new: Any, among: Sequence[Place], mutator: Mutator) -> Node | None:
    found = [
        (place, field.name, changed)
        for place in among
        for field in place.node.shape.fields
        if not (field.scope and not field.is_child)
        and (changed := _changed(getattr(place.node, field.name), old, new)) is not None
    ]
    if not found:
        return None
    # The nearest to the focus is the likeliest to be the one that the condition saw.
    place, name, changed = found[min([mutator.choices.below(len(found)) for _ in range(3)])]
    return place.holding(place.node.set(**{name: changed}))


def _changed(value: Any, old: Any, new: Any) -> Any:
    kind: Any = type(value)  # pyright: ignore[reportUnknownVariableType]
    if kind is type(old):
        return new if value == old else None
    if type(old) is not int:
        return None
    if kind in (bytes, str) and len(value) == old and 0 <= new <= _LONGEST_CONSTANT:
        filler: Any = bytes(range(97, 123)) if kind is bytes else "abcdefghijklmnopqrstuvwxyz"
        return (value + filler * (new // len(filler) + 1))[:new]
    if kind in (tuple, ConsList) and len([*value]) == old > 0 and 0 <= new <= _MOST_CHILDREN:
        items = tuple(islice(cycle(list[Any](value)), new))
        return items if kind is tuple else ConsList.of(items)
    return None
