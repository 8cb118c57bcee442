"""A corpus of real scripts with their inputs, and inputs that are a little different from those."""

import json
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from ....dialects import Program, load
from ....dialects.constants import (
    DATA,
    ConsList,
    Data,
    DataBytes,
    DataConstr,
    DataInteger,
    DataList,
    DataMap,
    Pair,
)
from ....dialects.core import Argument, deep
from ....dialects.core.files import read_source
from ....dialects.core.generate.choices import Choices
from ....dialects.uplc import aimed, target_of
from ...mutate.values import neighbour

_HELD_BACK = 4
_FUEL = 300_000


class Script(NamedTuple):
    file: str
    group: str
    is_held_back: bool
    """Every fourth script was kept out of the tuning of the passes."""
    program: Program
    inputs: list[tuple[Sequence[Argument], bool]]
    """Each with whether its cost counts."""


def _rows(path: Path) -> list[Any]:
    return [json.loads(line) for line in read_source(path).text.splitlines()]


def scripts(corpus: Path, only: str = "", newest: bool = False) -> Iterator[Script]:
    """Those of scripts.jsonl with `only` in their file's name, for its target or the newest."""
    for n, row in enumerate(_rows(corpus / "scripts.jsonl"), 1):
        if only in row["file"]:
            program = load(corpus / row["file"])
            program = program if newest else aimed(program, row["language"], row["protocol"])
            given = _rows(corpus / row["inputs"])
            inputs = [(program.read_arguments(each["args"]), each["measured"]) for each in given]
            yield Script(row["file"], row["group"], n % _HELD_BACK == 0, program, list(inputs))


def disagreement(before: Program, after: Program, arguments: Sequence[Argument]) -> str | None:
    """How two scripts differ, on their own protocol or on the newest."""
    for target in target_of(before).onward:
        old, new = [s.evaluate(arguments, _FUEL, protocol=target.protocol) for s in (before, after)]
        if "out-of-fuel" not in (old.status, new.status) and not old.agrees_with(new):
            return f"for {target}: before, {old}; after, {new}"
    return None


@deep()
def mutated(script: Script, seed: int) -> list[Argument]:
    """One of its inputs, with one part changed, at any depth."""
    choices = Choices.seeded(script.file, seed)
    arguments = list(choices.pick(script.inputs)[0])
    sizes = [(_size(value) if type == DATA else 1, n) for n, (type, value) in enumerate(arguments)]
    n = choices.weighted(sizes)
    type, value = arguments[n]
    value = _changed(value, choices) if isinstance(value, Data) else neighbour(value, type, choices)
    arguments[n] = Argument(type, value)
    return arguments


def _items(value: Any) -> list[Any]:
    if isinstance(value, DataInteger | DataBytes):
        return []
    return list(value.parts() if isinstance(value, Pair) else value.parts()[-1])


def _size(value: Any) -> int:
    return 1 + sum([_size(item) for item in _items(value)])


def _changed(value: Any, choices: Choices) -> Any:
    items = _items(value)
    n = choices.weighted(
        [(not isinstance(value, Pair), -1), *[(_size(x), n) for n, x in enumerate(items)]]
    )
    if n >= 0:
        items[n] = _changed(items[n], choices)
    elif items and choices.chance(0.6):
        n = choices.below(len(items))
        without, twice = items[:n] + items[n + 1 :], items[: n + 1] + items[n:]
        items = choices.pick([without, twice, items[::-1], items[:n]])
    elif isinstance(value, DataConstr) and choices.chance(0.7):
        return DataConstr(choices.below(value.tag + 4), value.fields)
    else:
        return neighbour(value, DATA, choices)
    if isinstance(value, Pair):
        return Pair(*items)
    if isinstance(value, DataConstr):
        return DataConstr(value.tag, ConsList.of(items))
    return (DataMap if isinstance(value, DataMap) else DataList)(ConsList.of(items))
