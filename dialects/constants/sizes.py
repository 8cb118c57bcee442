"""How large a constant is."""

from .values import Compound, ConsList, Value

# A constant of up to this many bytes may be copied to each of its uses.
SMALL_CONSTANT = 8


def fits(value: Value, most: int) -> bool:
    """Whether a constant takes at most so many bytes. It looks no further than that."""
    pending = [value]
    while pending and most >= 0:
        part = pending.pop()
        if isinstance(part, int):
            most -= part.bit_length() // 8 + 1
        elif isinstance(part, (str, bytes)):
            most -= len(part) + 1
        else:
            most -= 1
            if isinstance(part, ConsList):
                pending += [part.tail, part.head] if part else []
            elif isinstance(part, Compound):
                pending += part.parts()
    return most >= 0
