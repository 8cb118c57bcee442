"""Gathering what the page shows.

Programs go into the page compressed, and the browser unpacks and compares only the two that are
on screen. That keeps it usable when they are megabytes long.
"""

import base64
import json
import zlib
from collections.abc import Iterable, Sequence
from html import escape
from pathlib import Path
from string import Template
from typing import Any

from ...dialects.core import Dialect, Program
from ...passes import Stage, compile, find_pipeline, run
from ...passes.core.pipelines.plan import PipelineLike
from ...passes.running import Watcher

_ASSETS = Path(__file__).parent
_SCRIPTS = ("diff.js", "code.js", "chart.js", "page.js")


class _Collector:
    def __init__(self, program: Program, watch: Watcher | None) -> None:
        self.programs: list[dict[str, Any]] = []
        self.keywords: dict[str, list[str]] = {}
        self._watch = watch
        self._add(program)

    def _add(self, program: Program) -> int:
        packed = zlib.compress(program.text(unique=True).encode(errors="replace"))
        dialect = program.dialect
        self.keywords[dialect.name] = sorted(dialect.grammar.keywords)
        facts = {"dialect": dialect.name, "size": program.size, "type": program.type_text()}
        self.programs.append({**facts, "text": base64.b64encode(packed).decode()})
        return len(self.programs) - 1

    def stages(
        self, program: Program, pipeline: PipelineLike | None, to: str | Dialect | None
    ) -> list[Any]:
        found: list[dict[str, Any]] = []

        def record(stage: Stage) -> None:
            before = found[-1]["after"] if found else 0
            after = self._add(stage.output) if stage.changed else before
            names = {
                "name": stage.step.name,
                "step": str(stage.step),
                "summary": stage.step.action.summary.replace("*", ""),
            }
            times = {"seconds": stage.seconds, "checkSeconds": stage.check_seconds}
            found.append({**names, **times, "before": before, "after": after, "fired": stage.fired})
            if self._watch:
                self._watch(stage)

        compile(program, pipeline, to=to, watch=record)
        return found


def report(
    program: Program,
    pipelines: Sequence[PipelineLike] = (),
    *,
    to: str | Dialect | None = None,
    arguments: Iterable[object] | None = None,
    fuel: int | None = None,
    watch: Watcher | None = None,
) -> str:
    """The page, for one pipeline or for two to compare. With `arguments`, each is also run."""
    collector = _Collector(program, watch)
    constants = None if arguments is None else program.read_arguments(arguments)
    roads: list[dict[str, Any]] = []
    for pipeline in pipelines or [None]:
        name = find_pipeline(pipeline).name if pipeline else "default"
        roads.append({"name": name, "stages": collector.stages(program, pipeline, to), "run": {}})
        if constants is not None:
            outcome = run(program, constants, pipeline, to=to, fuel=fuel)
            costs = {
                "steps": outcome.steps,
                "allocations": outcome.allocations,
                **(outcome.budget or {}),
            }
            roads[-1]["run"] = {"result": (outcome.value or outcome.status)[:200], **costs}
    data = {"programs": collector.programs, "keywords": collector.keywords, "pipelines": roads}
    return Template(_asset("page.html")).substitute(
        title=escape(Path(program.source.name).name if program.source else "program"),
        style=_asset("page.css"),
        script="\n".join(map(_asset, _SCRIPTS)),
        data=json.dumps(data).replace("<", "\\u003c"),  # so that no text can end the element
    )


def _asset(name: str) -> str:
    return (_ASSETS / name).read_text(encoding="utf-8")
