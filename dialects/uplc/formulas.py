"""The shapes of the builtins' costs, and the sizes of values that they are functions of."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple, TypeAlias

from ..constants import Data, DataConstr

Sizes: TypeAlias = Sequence[int]
Parameters: TypeAlias = Mapping[str, int]

_DATA_NODE = 4
_INNER = "model-arguments-"


class Formula(NamedTuple):
    """A shape with its parameters, both by the names that Plutus gives them."""

    shape: str
    parameters: Parameters

    def function(self) -> Callable[[Sizes], int]:
        p = self.parameters
        if self.shape == "constant_cost":
            return lambda _: p[""]
        if quantity := _QUANTITIES.get(self.shape):
            intercept, slope = p["intercept"], p["slope"]
            return lambda sizes: intercept + slope * quantity(sizes)
        shape = _OTHER_SHAPES[self.shape]
        return lambda sizes: shape(p, sizes[0], sizes[1])


_QUANTITIES: dict[str, Callable[[Sizes], int]] = {
    "linear_in_x": lambda sizes: sizes[0],
    "linear_in_y": lambda sizes: sizes[1],
    "linear_in_z": lambda sizes: sizes[2],
    "multiplied_sizes": lambda sizes: sizes[0] * sizes[1],
    "added_sizes": sum,
    "min_size": min,
    "max_size": max,
}


def _quadratic(p: Parameters, x: int, y: int) -> int:
    terms = {"c00": 1, "c10": x, "c01": y, "c20": x * x, "c11": x * y, "c02": y * y}
    return max(p[f"{_INNER}minimum"], sum([p[_INNER + c] * term for c, term in terms.items()]))


_OTHER_SHAPES: dict[str, Callable[[Parameters, int, int], int]] = {
    "subtracted_sizes": lambda p, x, y: p["intercept"] + p["slope"] * max(p["minimum"], x - y),
    "linear_on_diagonal": lambda p, x, y: (
        p["intercept"] + p["slope"] * x if x == y else p["constant"]
    ),
    "const_above_diagonal": lambda p, x, y: p["constant"] if x < y else _quadratic(p, x, y),
    "above_and_below_diagonal": lambda p, x, y: _quadratic(p, max(x, y), min(x, y)),
}


def _integer_size(number: int) -> int:
    return (number.bit_length() + 63) // 64 or 1


def _bytes_size(content: bytes) -> int:
    return (len(content) + 7) // 8 or 1


def _data_size(value: Any, known: dict[int, int]) -> int:
    """A part that is shared counts each time that it occurs, but is measured once."""
    if isinstance(value, int):
        return _integer_size(value)
    if isinstance(value, bytes):
        return _bytes_size(value)
    if id(value) not in known:
        parts = [value.fields] if isinstance(value, DataConstr) else value.parts()
        own = _DATA_NODE if isinstance(value, Data) else 0
        known[id(value)] = own + sum([_data_size(part, known) for part in parts])
    return known[id(value)]


_MEASURES: dict[str, Callable[[Any], int]] = {
    "integer": _integer_size,
    "bytestring": _bytes_size,
    "string": lambda text: len(text.encode()) // 4,
    "data": lambda data: _data_size(data, {}),
}


def measure(builtin: str, parameter: str) -> Callable[[Any], int]:
    """The size of an argument of this type. No core builtin's cost depends on another type's."""
    if (builtin, parameter) == ("dropList", "integer"):
        return abs
    return _MEASURES.get(parameter, lambda _: 1)
