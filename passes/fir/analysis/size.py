"""How large a constant is, and how far a program may grow. The size of a term is `term.size`."""

from ....dialects.constants import ConsList, Value
from ....dialects.constants.values import Compound

# A constant of up to this many bytes may be copied to each of its uses.
SMALL_CONSTANT = 8
_ALWAYS_ALLOWED = 1500


class Allowance:
    """What copying may add in one run of a pass. Copies are rewritten too, which could explode."""

    def __init__(self, nodes: int) -> None:
        self._nodes = _ALWAYS_ALLOWED + nodes

    def spend(self, nodes: int) -> bool:
        """Take so many nodes, if they are left."""
        nodes = max(nodes, 1)
        is_left = nodes <= self._nodes
        self._nodes -= nodes * is_left
        return is_left


def fits(value: Value, most: int) -> bool:
    """Whether a constant takes at most so many bytes. It looks no further than that."""
    pending = [value]
    while pending and most >= 0:
        part = pending.pop()
        if isinstance(part, int):
            most -= part.bit_length() // 8 + 1
        elif isinstance(part, str | bytes):
            most -= len(part) + 1
        else:
            most -= 1
            if isinstance(part, ConsList):
                pending += [part.tail, part.head] if part else []
            elif isinstance(part, Compound):
                pending += part.parts()
    return most >= 0
