"""Walking values in time that follows their shared size, however large they are as trees."""

from collections.abc import Iterator
from typing import Any

_STEPS_WITHOUT_CLASSES = 200
_BYTES_IN_A_STEP = 1024


class Linked:
    __slots__ = ()

    def links(self) -> tuple[Any, ...]:
        """The parts as they are held, which is how they are shared: a list's head and tail."""
        raise NotImplementedError


def compared(one: Any, other: Any) -> tuple[bool, int]:
    """Whether two values are equal, and about how many steps it took to find out.

    Parts that have been matched form classes, as in Hopcroft and Karp's test of automata, so the
    time follows the shared size, and that of the smaller value.
    """
    pending, steps = [(one, other)], 0
    classes: dict[int, Linked] = {}
    while pending:
        left, right = pending.pop()
        steps += 1
        if type(left) is not type(right):
            return False, steps
        if not isinstance(left, Linked):
            if left != right:
                return False, steps
            steps += left.__sizeof__() // _BYTES_IN_A_STEP
            continue
        if steps > _STEPS_WITHOUT_CLASSES:
            left, right = _leader(left, classes), _leader(right, classes)
            if left is not right:
                classes[id(left)] = right
        if left is not right:
            ours, theirs = left.links(), right.links()
            if len(ours) != len(theirs):
                return False, steps
            pending += zip(ours[::-1], theirs[::-1], strict=True)
    return True, steps


def _leader(value: Linked, classes: dict[int, Linked]) -> Linked:
    while (parent := classes.get(id(value))) is not None:
        grandparent = classes[id(value)] = classes.get(id(parent), parent)
        value = grandparent
    return value


def distinct_parts(value: Linked) -> Iterator[Linked]:
    """The value and all the compound ones in it, each once however it is shared."""
    pending, seen = [value], {id(value)}
    while pending:
        yield (whole := pending.pop())
        for part in whole.links():
            if isinstance(part, Linked) and id(part) not in seen:
                seen.add(id(part))
                pending.append(part)
