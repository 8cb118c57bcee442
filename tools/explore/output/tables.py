"""Results as CSV."""

import csv
import io
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from ....dialects.core.files import write_whole

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def write_csv(path: str | Path, rows: Sequence[Mapping[str, Any]]) -> None:
    """A row's `scores` become a column for each metric."""
    flat = [_flattened(row) for row in rows]
    columns = list(dict.fromkeys(key for row in flat for key in row))
    text = io.StringIO()
    writer = csv.writer(text)
    for cells in [columns, *[[row.get(key) for key in columns] for row in flat]]:
        writer.writerow(map(_inert, cells))
    write_whole(path, text.getvalue())


def _flattened(row: Mapping[str, Any]) -> dict[str, Any]:
    flat: dict[str, Any] = {}
    for key, value in row.items():
        if key == "scores":
            flat |= {f"score {name}" if name in row else name: n for name, n in value.items()}
        else:
            flat[key] = value
    return flat


def _inert(cell: object) -> object:
    """A spreadsheet would run text that starts like a formula."""
    return f"'{cell}" if isinstance(cell, str) and cell.startswith(_FORMULA_STARTS) else cell
