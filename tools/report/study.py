"""The page of a study: its curves, and its tables to sort."""

from collections.abc import Iterable, Mapping
from typing import Any

from .document import document

_SCRIPTS = ("dom", "address", "chrome", "sortable", "plots", "study")
_SHOWN = ("summary", "comparisons", "curves", "front", "runs", "searches")


def study_page(results: Mapping[str, Any], notes: Iterable[str] = ()) -> str:
    """`results` is what a study's results.json holds."""
    tables = {name: results["tables"][name] for name in _SHOWN}
    data = {**results, "tables": tables, "notes": list(notes)}
    styles = ("page", "tables", "study")
    return document("study", results["title"], data, styles=styles, scripts=_SCRIPTS)
