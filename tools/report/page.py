"""The page of a program's way through one pipeline, or two."""

from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import Any

from ...dialects.core import Dialect, LamellaError, Program, deep
from ...passes import find_pipeline
from ...passes.core import plan
from ...passes.core.pipelines.plan import PassesLike, PipelineLike
from ...passes.running import Watcher
from .document import document, packed
from .journal import Journal, last_version
from .profiles import profile_of
from .runs import Runs, described

_STYLES = ("page", "tables", "roads", "code")
_SCRIPTS = (
    *("dom", "address", "chrome"),
    *("table", "abbreviations", "layout", "diff", "rows", "tokens", "cells", "pipelines"),
    *("code", "captions", "search", "roads", "chart", "sortable"),
    *("stage", "passes", "compare", "profile", "main"),
)


@deep()
def report(
    program: Program,
    pipelines: Sequence[PipelineLike] = (),
    *,
    passes: PassesLike | None = None,
    to: str | Dialect | None = None,
    arguments: Iterable[object] | None = None,
    fuel: int | None = None,
    watch: Watcher | None = None,
    on_failure: Callable[[LamellaError], None] | None = None,
) -> str:
    """The page, for one pipeline or for two to compare. With `arguments`, the program is also run.

    An error that stops a pipeline is raised; or given to `on_failure`, and shown on the page.
    """
    first = None if passes is None else list(passes)
    chosen = list(pipelines) or [None]
    plans = [plan(program.check(), pipeline, first, to) for pipeline in chosen]
    runs = None if arguments is None else Runs(program, arguments, fuel)
    journal = Journal(program, runs, watch)
    roads: list[dict[str, Any]] = []
    profiles = profile_of("the input", program, journal.outcomes[0], runs, journal.table)
    for name, entries in zip(_names(chosen, first), plans, strict=True):
        stages: list[Any] = []
        end = journal.follow(entries, stages)
        roads.append({"name": name, "stages": stages})
        if runs and isinstance(last := end, Program):
            end = runs.of_pipeline(entries, journal.outcomes[last_version(stages)])
            roads[-1]["run"] = described(end)
            profiles += profile_of(name, last, end, runs, journal.table)
        if isinstance(end, LamellaError):
            if on_failure is None:
                raise end
            on_failure(end)
    data = {
        "pipelines": roads,
        "profiles": profiles,
        "versions": journal.versions,
        "dialects": journal.dialects(),
        "table": packed(journal.table),
    }
    return page_of(Path(program.source.name).name if program.source else "program", data)


def _names(pipelines: Sequence[PipelineLike | None], passes: object) -> list[str]:
    """They differ, since addresses use them."""
    unnamed = "default" if passes is None else "passes"
    names = [find_pipeline(each).name if each else unnamed for each in pipelines]
    return [f"{name} ({n + 1})" if name in names[:n] else name for n, name in enumerate(names)]


def page_of(title: str, data: dict[str, Any]) -> str:
    return document("page", title, data, styles=_STYLES, scripts=_SCRIPTS)
