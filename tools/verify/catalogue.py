"""What the contracts of all passes say about how to reach a dialect, or lose a feature."""

import warnings
from collections.abc import Iterable, Iterator
from functools import cache

from ...dialects.core import Dialect, LamellaError, find_dialect
from ...dialects.core.generate.choices import Choices
from ...passes.core import Entry, Feature, Pass, Repeat, Step, find_pass, find_pipeline
from ...passes.core.pipelines.files import built_in
from ...passes.core.pipelines.pipeline import dialects_along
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
    generated = _distances(source for source, _, _ in _edges() if source.has_generator)
    depth, below = generated | _distances([fir]), _distances([dialect])
    return [
        (source, action)
        for source, action, target in _edges()
        if target == dialect and source in depth
        if source not in below or depth[source] < depth[dialect]
    ]


def _unrolled(entries: Iterable[Entry]) -> Iterator[Step]:
    for entry in entries:
        yield from [*_unrolled(entry.entries)] * 2 if isinstance(entry, Repeat) else [entry]


@cache
def stretches_in(dialect: Dialect) -> list[list[Step]]:
    """The runs of passes that Lamella's pipelines make within a dialect."""
    found: dict[str, list[Step]] = {}
    for name in built_in().names():
        try:
            steps = list(_unrolled(find_pipeline(name).entries))
        except LamellaError:
            continue  # `known_passes` has warned of it
        along = dialects_along(steps, find_dialect("fir"))
        inside = [s for n, s in enumerate(steps) if along[n] == along[n + 1] == dialect]
        found[", ".join(map(str, inside))] = [step for step in inside if not step.action.lazy]
    return [steps for steps in found.values() if steps]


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
