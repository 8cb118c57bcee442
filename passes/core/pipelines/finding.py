"""From the ways in which users name a pipeline to its entries."""

import re
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TypeAlias

from ....dialects.core import InputError, Source
from ....dialects.core.errors import unknown
from ....dialects.core.files import read_source
from ..registry import find_pass
from ..rewriting.declare import Pass
from .document import DEFAULT
from .files import PipelineFile, built_in
from .pipeline import Entry, Pipeline, Step
from .swapping import Place, Swaps, without_swaps

PassLike: TypeAlias = str | Pass | Entry


def parse_pipeline(text: str, name: str = DEFAULT) -> Pipeline:
    """A pipeline from the text of a pipeline file."""
    return PipelineFile(Source("<pipeline>", text), Path()).pipeline(name)


def find_pipeline(
    wanted: str | Path | Pipeline = DEFAULT,
    replace: Mapping[str, PassLike | Iterable[PassLike]] | None = None,
) -> Pipeline:
    """One of Lamella's pipelines by name, or `FILE.toml`, or `FILE.toml:NAME`.

    `replace`, or ` with OLD=NEW` after the name, swaps passes and groups wherever they stand.
    """
    base, written = without_swaps(wanted) if isinstance(wanted, str) else (wanted, {})
    pairs = {**written, **(replace or {})}.items()
    swaps = Swaps({old: listed([n] if isinstance(n, PassLike) else n) for old, n in pairs})
    found = _found(base or (DEFAULT if written else base), Place(swaps=(swaps,)))
    for old in swaps.unmet.values():
        raise InputError(f"{found.name}: {swaps.nothing_to_replace(old)}")
    swapped = [f"{old}={','.join(new)}" for old, new in written.items()]
    return Pipeline(" with ".join([found.name, *swapped]), found.entries) if written else found


def _found(wanted: str | Path | Pipeline, place: Place) -> Pipeline:
    if isinstance(wanted, Pipeline):
        entries = place.swapped_in(wanted.entries)
        return wanted if entries == wanted.entries else Pipeline(wanted.name, entries)
    if isinstance(wanted, str) and wanted in built_in().names():
        return built_in().pipeline(wanted, place)
    named = re.fullmatch(r"(.*\.toml)(?::(.+))?", str(wanted), re.IGNORECASE | re.DOTALL)
    if not named and not (wanted and Path(wanted).exists()):
        raise InputError(unknown("pipeline", str(wanted), built_in().names()))
    path = Path(named[1] if named else wanted)
    file = PipelineFile(read_source(path), path.parent)
    only = file.names()[0] if len(file.names()) == 1 else DEFAULT
    chosen = file.pipeline(named[2] if named and named[2] else only, place)
    return Pipeline(str(wanted), chosen.entries)


def listed(items: Iterable[PassLike]) -> tuple[Entry, ...]:
    """Entries from passes, or from the names of passes and of Lamella's groups."""
    entries: list[Entry] = []
    for item in items:
        if isinstance(item, str) and item in built_in().groups:
            entries += built_in().entries([item])
        elif isinstance(item, str | Pass):
            entries.append(Step(find_pass(item) if isinstance(item, str) else item))
        else:
            entries.append(item)
    return tuple(entries)
