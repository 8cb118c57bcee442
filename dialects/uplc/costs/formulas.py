"""The shapes of the builtins' costs, as functions of the sizes of their arguments.

Shapes and parameters go by Plutus's names, in which x, y, z and u are the first four sizes.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any, NamedTuple, TypeAlias

Sizes: TypeAlias = Sequence[int]

CONSTANT = "constant_cost"


class Shape(NamedTuple):
    parameters: str
    """Their names, in the order of a network's list. `model` is another formula."""
    reads: str
    """The sizes that it depends on."""
    cost: Callable[..., int]
    """From the parameters, and then the sizes."""


def _line(reads: str, quantity: Callable[[Sizes], int]) -> Shape:
    def cost(intercept: int, slope: int, sizes: Sizes) -> int:
        return intercept + slope * quantity(sizes)

    return Shape("intercept slope", reads, cost)


def _plane(reads: str) -> Shape:
    first, second = map("xyz".index, reads)

    def cost(intercept: int, slope1: int, slope2: int, sizes: Sizes) -> int:
        return intercept + slope1 * sizes[first] + slope2 * sizes[second]

    return Shape("intercept slope1 slope2", reads, cost)


def _parabola(reads: str) -> Shape:
    index = "xyz".index(reads)

    def cost(c0: int, c1: int, c2: int, sizes: Sizes) -> int:
        return c0 + c1 * sizes[index] + c2 * sizes[index] ** 2

    return Shape("c0 c1 c2", reads, cost)


def _constant(cost: int, sizes: Sizes) -> int:
    return cost


def _subtracted(intercept: int, minimum: int, slope: int, sizes: Sizes) -> int:
    return intercept + slope * max(minimum, sizes[0] - sizes[1])


def _line_in_y2(intercept: int, unused: int, slope: int, sizes: Sizes) -> int:
    """It keeps the parameters of `subtracted_sizes`, whose place in the list it took."""
    return intercept + slope * sizes[1]


def _on_diagonal(constant: int, intercept: int, slope: int, sizes: Sizes) -> int:
    return intercept + slope * sizes[0] if sizes[0] == sizes[1] else constant


def _below_diagonal(constant: int, model: Callable[[Sizes], int], sizes: Sizes) -> int:
    return constant if sizes[0] < sizes[1] else model(sizes)


def _symmetric(unused: int, model: Callable[[Sizes], int], sizes: Sizes) -> int:
    return model((max(sizes), min(sizes)))


def _quadratic(
    c00: int, c01: int, c02: int, c10: int, c11: int, c20: int, minimum: int, sizes: Sizes
) -> int:
    x, y = sizes
    return max(minimum, c00 + c10 * x + c01 * y + c20 * x * x + c11 * x * y + c02 * y * y)


def _interaction(c00: int, c10: int, c01: int, c11: int, sizes: Sizes) -> int:
    x, y = sizes
    return c00 + c10 * x + c01 * y + c11 * x * y


def _width_or_line(intercept: int, slope: int, sizes: Sizes) -> int:
    return sizes[1] or intercept + slope * sizes[2]


def _exp_mod(c00: int, c11: int, c12: int, sizes: Sizes) -> int:
    """A base that is larger than the modulus costs half as much again."""
    base, exponent, modulus = sizes
    cost = c00 + c11 * exponent * modulus + c12 * exponent * modulus**2
    return cost + cost // 2 if base > modulus else cost


SHAPES = {
    CONSTANT: Shape("", "", _constant),
    "linear_in_x": _line("x", lambda sizes: sizes[0]),
    "linear_in_y": _line("y", lambda sizes: sizes[1]),
    "linear_in_z": _line("z", lambda sizes: sizes[2]),
    "linear_in_u": _line("u", lambda sizes: sizes[3]),
    "linear_in_max_yz": _line("yz", lambda sizes: max(sizes[1:])),
    "multiplied_sizes": _line("xy", lambda sizes: sizes[0] * sizes[1]),
    "added_sizes": _line("xy", sum),
    "min_size": _line("xy", min),
    "max_size": _line("xy", max),
    "linear_in_x_and_y": _plane("xy"),
    "linear_in_y_and_z": _plane("yz"),
    "quadratic_in_x": _parabola("x"),
    "quadratic_in_y": _parabola("y"),
    "quadratic_in_z": _parabola("z"),
    "subtracted_sizes": Shape("intercept minimum slope", "xy", _subtracted),
    "linear_in_y2": Shape("intercept minimum slope", "y", _line_in_y2),
    "linear_on_diagonal": Shape("constant intercept slope", "xy", _on_diagonal),
    "const_above_diagonal": Shape("constant model", "xy", _below_diagonal),
    "above_and_below_diagonal": Shape("constant model", "xy", _symmetric),
    "quadratic_in_x_and_y": Shape("c00 c01 c02 c10 c11 c20 minimum", "xy", _quadratic),
    "with_interaction_in_x_and_y": Shape("c00 c10 c01 c11", "xy", _interaction),
    "literal_in_y_or_linear_in_z": Shape("intercept slope", "yz", _width_or_line),
    "exp_mod_cost": Shape("coefficient00 coefficient11 coefficient12", "xyz", _exp_mod),
}


class Formula(NamedTuple):
    shape: str
    parameters: tuple[Any, ...]

    @staticmethod
    def read(written: Any) -> "Formula":
        """From a number, or from a list of a shape and its parameters."""
        if isinstance(written, int):
            return Formula(CONSTANT, (written,))
        shape, *rest = written
        return Formula(shape, tuple([p if isinstance(p, int) else Formula.read(p) for p in rest]))

    def _named(self, prefix: str) -> Iterator[tuple[str, Any]]:
        for name, value in zip(SHAPES[self.shape].parameters.split(" "), self.parameters):  # noqa: B905
            yield f"{prefix}-arguments-{name}".removesuffix("-"), value

    def flattened(self, prefix: str) -> dict[str, Any]:
        """The shape and the parameters, by the ledger's names."""
        found: dict[str, Any] = {f"{prefix}-type": self.shape}
        for name, value in self._named(prefix):
            found |= value.flattened(name) if isinstance(value, Formula) else {name: value}
        return found

    def changed(self, prefix: str, values: dict[str, Any]) -> "Formula":
        """The same shape, with the parameters that `values` has under the ledger's names."""
        parameters = [
            value.changed(name, values) if isinstance(value, Formula) else values[name]
            for name, value in self._named(prefix)
        ]
        return Formula(self.shape, tuple(parameters))

    def function(self) -> Callable[[Sizes], int]:
        parameters = [p.function() if isinstance(p, Formula) else p for p in self.parameters]
        return partial(SHAPES[self.shape].cost, *parameters)
