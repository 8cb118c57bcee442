"""The page of what `verify` found: each counterexample beside what the pass made of it.

It is made from their texts. Running the passes again could hang or crash, as they did there.
"""

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from .document import packed
from .page import page_of
from .table import Role, Table

if TYPE_CHECKING:
    from ..verify.results import Failure, Result

_AS_TEXT = {"keywords": (), "abbreviates": False, "renamed": ()}


def counterexamples_page(results: Iterable["Result"]) -> str:
    table = Table()
    versions: list[dict[str, Any]] = []

    def version(text: str, **facts: object) -> int:
        versions.append({"row": table.leaf(Role.PLAIN, text.rstrip("\n")), **facts})
        return len(versions) - 1

    def stage(name: str, failure: "Failure") -> dict[str, Any]:
        before = version(failure.counterexample, dialect=failure.dialect, size=failure.nodes)
        after = before if failure.output is None else version(failure.output, dialect="")
        texts = {"name": name, "step": failure.steps or name, "failure": _account(failure)}
        return {**texts, "summary": "", "fired": {}, "before": before, "after": after}

    stages = [stage(result.name, result.failure) for result in results if result.failure]
    if not stages:
        raise ValueError("no result has a failure")
    data = {
        "areCounterexamples": True,
        "pipelines": [{"name": "failed", "stages": stages}],
        "versions": versions,
        "dialects": {each["dialect"]: _AS_TEXT for each in versions},
        "table": packed(table),
    }
    return page_of("counterexamples", data)


def _account(failure: "Failure") -> str:
    parts = {
        f"property '{failure.property}' fails": failure.cause,
        "applied to": ", ".join(failure.arguments),
        "the outcome before": failure.outcome_before,
        "the outcome after": failure.outcome_after,
        "to repeat this": failure.repeat,
    }
    return "\n".join([f"{title}: {text}" for title, text in parts.items() if text])
