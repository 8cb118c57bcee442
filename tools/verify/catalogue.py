"""What the contracts of all passes say about how to reach a dialect, or lose a feature."""

import warnings
from collections.abc import Iterable
from functools import cache

from ...dialects.core import Dialect, find_dialect
from ...dialects.core.generate import Choices
from ...passes.core import Feature, Pass, Step, find_pass
from ...passes.core.registry import pass_names

Lowering = tuple[Dialect, Pass]


class VerifyWarning(UserWarning):
    """Something was not tested, though nothing failed."""


@cache
def known_passes() -> tuple[Pass, ...]:
    """Those that load. A broken plugin must not keep the others from being verified."""
    found: list[Pass] = []
    for name in pass_names():
        try:
            found.append(find_pass(name))
        except Exception as error:
            warnings.warn(f"pass {name} does not load: {error}", VerifyWarning, stacklevel=1)
    return tuple(found)


@cache
def passes_within(dialect: Dialect) -> list[Pass]:
    return [each for each in known_passes() if each.target(dialect) == dialect and not each.lazy]


@cache
def required_features() -> list[Feature]:
    """Those that some pass cannot take, so that every pass must say if it introduces them."""
    return list(dict.fromkeys(f for each in known_passes() for f in each.requires_absent))


@cache
def _edges() -> list[tuple[Dialect, Pass, Dialect]]:
    return [(s, each, t) for each in known_passes() for s, t in each.targets.items() if s != t]


def _distances(starts: Iterable[Dialect]) -> dict[Dialect, int]:
    distances = dict.fromkeys(starts, 0)
    for dialect in (reached := list(distances)):
        for source, _, target in _edges():
            if source == dialect and target not in distances:
                distances[target] = distances[source] + 1
                reached.append(target)
    return distances


@cache
def lowerings_to(dialect: Dialect) -> list[Lowering]:
    """The passes that make programs of a dialect. Of a round trip, only the way away from FIR."""
    fir = find_dialect("fir")
    if dialect == fir:
        return []
    generated = _distances(source for source, _, _ in _edges() if source.generator)
    depth, below = generated | _distances([fir]), _distances([dialect])
    return [
        (source, action)
        for source, action, target in _edges()
        if target == dialect and source in depth
        if source not in below or depth[source] < depth[dialect]
    ]


def is_built_outside(dialect: Dialect) -> bool:
    """Whether another compiler runs its programs, which is slow, and Lamella cannot read them."""
    return dialect.name == "c"


def varied(action: Pass, choices: Choices) -> Step:
    """The pass with some of its options at other values that it declares worth trying."""
    options = {
        name: value
        for name, option in action.options.items()
        if choices.chance(0.6) and (value := choices.pick(option.candidates)) != option.default
    }
    return Step(action, options)
