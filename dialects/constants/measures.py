"""The sizes of constants, as Plutus measures them: in words of 64 bits, and four for a node.

Note "Kept sizes". A compound value keeps its size once it has been measured. So each is measured
once, however often it is shared or compared, and all the measuring of a run takes time that
follows what the run allocated.
"""

from typing import Any

from ..core.errors import LimitError
from .values import NIL, Compound, Data, DataConstr

_DATA_NODE = 4
_LARGEST_SPELT_OUT = 2**24


def integer_size(number: int) -> int:
    return (number.bit_length() + 63) // 64 or 1


def bytes_size(content: bytes | str) -> int:
    return (len(content) + 7) // 8 or 1


def data_size(value: Any) -> int:
    """A part that is shared counts each time that it occurs."""
    return _measured(value)[0]


def data_nodes(value: Any) -> int:
    return _measured(value)[1]


def extent(value: Any) -> int:
    """About how many words the value would take if it shared nothing."""
    return _measured(value)[2]


def check_extent(value: Any, action: str) -> None:
    """Refuse to spell out a value that only sharing lets the machine hold."""
    if isinstance(value, Compound):
        check_words(extent(value), action)


def check_words(words: int, action: str) -> None:
    if words > _LARGEST_SPELT_OUT:
        limit = _LARGEST_SPELT_OUT * 8 // 2**20
        raise LimitError(
            f"cannot {action}: with nothing shared, it is over the limit of {limit} MB"
        )


def _measured(value: Any) -> tuple[int, int, int]:
    if not isinstance(value, Compound):
        size = 1
        if isinstance(value, (int, bytes, str)):
            size = integer_size(value) if isinstance(value, int) else bytes_size(value)
        return size, 0, size
    pending = [value]
    while not hasattr(value, "measures"):
        whole = pending[-1]
        parts = (whole.fields,) if isinstance(whole, DataConstr) else whole.links()
        if new := [p for p in parts if isinstance(p, Compound) and not hasattr(p, "measures")]:
            pending += new
            continue
        size, nodes, words = (_DATA_NODE, 1, 1) if isinstance(whole, Data) else (0, 0, 1)
        for part in parts:
            more = _measured(part)
            size, nodes, words = size + more[0], nodes + more[1], words + more[2]
        pending.pop().measures = size, nodes, words
    return value.measures


NIL.measures = 0, 0, 1
