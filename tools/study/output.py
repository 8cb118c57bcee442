"""What a study writes into its folder, and says at its end."""

import json
import re
import warnings
from collections.abc import Mapping, Sequence
from importlib.util import find_spec
from pathlib import Path

from ...dialects.core import InputError
from ...dialects.core.files import write_whole
from ..explore.inputs.digest import digest
from ..explore.output.tables import write_csv
from ..outputs import check_outputs
from ..report.study import study_page
from .plots import PLOTS
from .runs import Json
from .tables import Done, against_random

_TABLES = ("summary", "comparisons", "curves", "front", "runs", "points", "searches")
_OWN_FOLDERS = ("work", "pipelines", "models")


def prepare_folder(folder: Path) -> None:
    """Refuse now what could not be written after the work."""
    names = ["results.json", "record.json", "report.html", *[f"{name}.csv" for name in _TABLES]]
    names += [f"{name}.svg" for name in PLOTS]
    taken = [name for name in [*names, *_OWN_FOLDERS] if (folder / name).exists()]
    if taken and not (folder / "work").is_dir():
        raise InputError(f"{folder}: it has a {taken[0]} that no study wrote; give another folder")
    _make(folder / "work")
    check_outputs([], *[str(folder / name) for name in names])


def _make(folder: Path) -> Path:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"{folder}: cannot make this folder: {error.strerror}") from None
    return folder


def write_results(
    folder: Path,
    results: Json,
    record: Json,
    searches: Sequence[Done],
    models: Mapping[tuple[str, int], Json],
) -> None:
    files = {_pipeline_file(each): each.result["pipeline"] for each in searches}
    for row, file in zip(results["tables"]["searches"], files, strict=True):
        row["pipeline"] = file
    files |= {f"models/{name}-{n}.json": json.dumps(m["model"]) for (name, n), m in models.items()}
    files["record.json"] = f"{json.dumps(record, indent=1)}\n"
    files["results.json"] = f"{json.dumps(results)}\n"
    files["report.html"] = study_page(results, notes(results))
    for name in _TABLES:
        write_csv(folder / f"{name}.csv", results["tables"][name])
    for name, text in files.items():
        _make((folder / name).parent)
        check_outputs([], str(folder / name))
        write_whole(folder / name, text)
    if not find_spec("matplotlib"):
        warnings.warn("the plots need matplotlib: install lamella[study]", stacklevel=1)
        return
    for name, plot in PLOTS.items():
        plot(folder / f"{name}.svg", results)


def _pipeline_file(done: Done) -> str:
    """A program's name may hold anything, so an altered one is told apart by its digest."""
    name = re.sub(r"[^\w.-]", "_", done.tuned)[-80:]
    suffix = "" if name == done.tuned.lower() else f"-{digest(done.tuned)[:6]}"
    return f"pipelines/{done.strategy}-{done.seed}-{name}{suffix}.toml"


def summary(results: Json) -> tuple[list[str], list[list[str]]]:
    """The header and the rows of the table that a reader wants first."""
    versus, level = against_random(results["tables"]["comparisons"]), results["confidence"]
    rows: list[list[str]] = []
    for row in results["tables"]["summary"]:
        other = versus.get(row["strategy"])
        cells = [row["strategy"], _interval(row), f"{row['size_ratio']:.2f}"]
        rows.append(cells + ([_interval(other), other["verdict"]] if other else ["", ""]))
    heading = f"{results['metric']} / default [{100 * level:g}%]"
    return ["strategy", heading, "size", "/ random", "than random"], rows


def _interval(row: Json) -> str:
    bounds = "" if row["low"] is None else f" [{row['low']:.3f}, {row['high']:.3f}]"
    return f"{row['ratio']:.3f}{bounds}"


def notes(results: Json) -> list[str]:
    """What a reader must know beside the table."""
    lines = [
        f"{row['strategy']}: {row['unscored']} orders could not be scored, and count as 100"
        for row in results["tables"]["summary"]
        if row["unscored"]
    ]
    for row in results["tables"]["summary"]:
        if row["strategy"] == "random" and row["median"]:
            lines.append(f"the median random order: {row['median']:.3f}")
    if names := results["not_held_back"]:
        lines.append(f"{len(names)} programs have one input, and are scored on what they saw")
    lines += [f"found a bug: {bug['cause']}" for bug in results["bugs"][:3]]
    if results["bugs"]:
        lines.append(f"{len(results['bugs'])} bugs are in results.json, each with its pipeline")
    if different := results.get("differences"):
        lines.append(f"{len(different)} searches differ from the record, such as {different[0]}")
    elif different is not None:
        lines.append("every search gave the numbers of the record")
    return lines
