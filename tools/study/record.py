"""The record of a study: all that is needed to run it again, and to tell if the numbers agree."""

import os
import platform
from collections.abc import Mapping, Sequence
from contextlib import suppress
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path
from typing import Any

from ...dialects.core import InputError, deep
from ...dialects.core.files import parse_json, read_source
from ...dialects.core.toml import parse_toml
from ..explore.inputs.digest import digest
from .plan import FORMAT_VERSION, Plan, checked_plan
from .runs import Json, checkpoints
from .tables import Done

_FORMAT = "lamella-study-record"
_LIBRARIES = ("lamella", "scipy", "numpy", "optuna", "gymnasium")


@deep()
def read_study(path: Path) -> tuple[Plan, Json | None]:
    """From a study's file, or from a record, which is then given too."""
    source = read_source(path)
    if path.suffix.lower() != ".json":
        return checked_plan(parse_toml(source), source, path.absolute().parent), None
    record: Any = parse_json(source)
    if not hasattr(record, "get") or record.get("format") != _FORMAT:
        raise InputError(f"{path}: this is not a study's record; give its record.json")
    if record.get("version") != FORMAT_VERSION:
        known = f"this Lamella reads {FORMAT_VERSION}"
        raise InputError(f"{path}: version {record.get('version')!r} is not known: {known}")
    try:
        plan = checked_plan(record["study"], source, path.absolute().parent / record["folder"])
        marks = [[*each["marks"]] for each in record["searches"].values() if each["numbers"]]
        is_whole = all(type(n) is int and n > 0 for each in marks for n in each)
        if is_whole and {*map(len, marks)} == {len(checkpoints(plan))} and record["fingerprint"]:
            return plan, record
    except (AttributeError, KeyError, TypeError):
        pass
    raise InputError(f"{path}: this record is damaged")


def label(strategy: str, seed: int, tuned: str) -> str:
    return f"{strategy}/{seed}/{tuned}"


def record_of(plan: Plan, fingerprint: str, searches: Sequence[Done], folder: Path) -> Json:
    """`folder` is where it will be kept."""
    versions = {"python": platform.python_version()}
    for name in _LIBRARIES:
        with suppress(PackageNotFoundError):
            versions[name] = version(name)
    return {
        "format": _FORMAT,
        "version": FORMAT_VERSION,
        "study": {key: value for key, value in plan.settings.items() if value not in (None, ())},
        "folder": Path(os.path.relpath(plan.folder.resolve(), folder.resolve())).as_posix(),
        "seeds": plan.seeds,
        "versions": versions,
        "machine": f"{platform.system()} on {platform.machine()}",
        "fingerprint": fingerprint,
        "searches": {
            label(strategy, seed, tuned): {"marks": found["marks"], "numbers": _numbers(found)}
            for strategy, seed, tuned, found in searches
        },
    }


def _numbers(result: Json) -> str:
    """Of the scores and sizes, which are exact where ratios may depend on the machine."""
    rows = [row for point in result["points"] for row in point["programs"]]
    return digest(result["marks"], [[row["score"], row["default"], row["size"]] for row in rows])


def differences(old: Mapping[str, Any], new: Mapping[str, Any]) -> list[str]:
    """The searches that did not give the same numbers."""
    before, after = old["searches"], new["searches"]
    return [name for name in before | after if before.get(name) != after.get(name)]
