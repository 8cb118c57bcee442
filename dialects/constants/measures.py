"""The sizes of constants, as Plutus measures them: in words of 64 bits, and four for a node.

Note "Kept sizes". A compound value keeps its size once it has been measured. So each is measured
once, however often it is shared or compared, and all the measuring of a run takes time that
follows what the run allocated.
"""

from typing import Any

from .values import NIL, Compound, Data, DataConstr

_DATA_NODE = 4


def integer_size(number: int) -> int:
    return (number.bit_length() + 63) // 64 or 1


def bytes_size(content: bytes | str) -> int:
    return (len(content) + 7) // 8 or 1


def data_size(value: Any) -> int:
    """A part that is shared counts each time that it occurs."""
    return _measured(value)[0]


def data_nodes(value: Any) -> int:
    return _measured(value)[1]


def _measured(value: Any) -> tuple[int, int]:
    if not isinstance(value, Compound):
        if isinstance(value, int):
            return integer_size(value), 0
        return bytes_size(value) if isinstance(value, bytes | str) else 1, 0
    pending = [value]
    while not hasattr(value, "measures"):
        whole = pending[-1]
        parts = (whole.fields,) if isinstance(whole, DataConstr) else whole.links()
        if new := [p for p in parts if isinstance(p, Compound) and not hasattr(p, "measures")]:
            pending += new
            continue
        size, nodes = (_DATA_NODE, 1) if isinstance(whole, Data) else (0, 0)
        for part in parts:
            more_size, more_nodes = _measured(part)
            size, nodes = size + more_size, nodes + more_nodes
        pending.pop().measures = size, nodes
    return value.measures


NIL.measures = 0, 0
