"""The record of a compile's decisions, from which another compile repeats them.

A run of a pass is known by the pass's place among those that ask, and by a digest of its input. So
it does not matter which runs the driver skips, and a record never meets a program but its own.
"""

from __future__ import annotations

from collections.abc import Generator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NoReturn

from ....dialects.core import InputError, Program
from ....dialects.core.files import json_text, read_json, write_whole
from .policies import Policy, Site

_FORMAT, _VERSION = "lamella-decisions", 1
_RUN = {"place": int, "pass": str, "input": str, "sites": list}
_SITE = {"name": str, "decision": bool, "default": bool, "features": dict}


class Decisions:
    """`runs` holds a table for each run of a pass, as the file does."""

    def __init__(self) -> None:
        self.runs: list[dict[str, Any]] = []
        self.name = "the record"

    def save(self, path: str | Path) -> None:
        table = {"format": _FORMAT, "version": _VERSION, "runs": self.runs}
        write_whole(path, json_text(table, 1))

    @staticmethod
    def load(path: str | Path) -> Decisions:
        table = read_json(path)
        if not _has(table, {"format": str}) or table["format"] != _FORMAT:
            raise InputError(f"{path}: this is not a record of decisions")
        if table.get("version") != _VERSION:
            raise InputError(f"{path}: its version is {table.get('version')!r}, and not {_VERSION}")
        if not _has(table, {"runs": list}):
            raise InputError(f"{path}: it needs a list of 'runs'")
        for index, run in enumerate(table["runs"]):
            if not (_has(run, _RUN) and all([_has(site, _SITE) for site in run["sites"]])):
                keys = f"{', '.join(_RUN)}; and each of its sites {', '.join(_SITE)}"
                raise InputError(f"{path}: run {index} is damaged: it needs {keys}")
        record = Decisions()
        record.runs, record.name = table["runs"], str(path)
        return record


def _has(table: Any, keys: dict[str, Any]) -> bool:
    get = getattr(table, "get", None)
    return get is not None and all([type(get(key)) is kind for key, kind in keys.items()])


@dataclass(frozen=True, slots=True)
class Logged:
    """The option of one pass of a pipeline: it adds to a record, or with `replays` only reads."""

    record: Decisions
    place: int
    policy: Policy | str = ""
    replays: bool = False
    _latest: list[dict[str, Any]] = field(default_factory=list[dict[str, Any]], compare=False)

    def __call__(self, site: Site) -> NoReturn:
        raise TypeError("a record answers only within a run of its pass")

    def __str__(self) -> str:
        return "replayed" if self.replays else "recorded"

    def as_text(self) -> str:
        """A policy that repeats the latest run, such as one that broke the pass's contract."""
        flipped = [n for n, site in enumerate(self._latest) if site["decision"] != site["default"]]
        return " ".join(["flip:", *map(str, flipped)])

    @contextmanager
    def run(self, pass_name: str, program: Program, policy: Policy) -> Generator[Policy]:
        from hashlib import sha256

        digest = sha256(program.text().encode(errors="surrogatepass")).hexdigest()[:32]
        key = {"place": self.place, "pass": pass_name, "input": digest}
        known = next((run for run in self.record.runs if key.items() <= run.items()), None)
        if known is None and self.replays:
            self._refuse(f"it has no run of {pass_name} on this input, at this place")
        (sites := self._latest).clear()

        def answer(site: Site) -> bool:
            decision = bool(policy(site)) if known is None else self._recall(known["sites"], site)
            features = {name: float(value) for name, value in site.features.items()}
            row = {"name": site.name, "decision": decision, "default": site.default}
            sites.append({**row, "features": features})
            return decision

        yield answer
        if known is None:
            self.record.runs.append({**key, "sites": list(sites)})
        elif len(sites) != len(known["sites"]):
            self._refuse(f"{pass_name} met {len(sites)} sites, and not {len(known['sites'])}")

    def _recall(self, sites: list[dict[str, Any]], site: Site) -> bool:
        if site.index >= len(sites) or sites[site.index]["name"] != site.name:
            self._refuse(f"it lacks site {site.index} of {site.pass_name}, at '{site.name}'")
        return sites[site.index]["decision"]

    def _refuse(self, cause: str) -> NoReturn:
        advice = "a record needs the program, passes and version of Lamella that made it"
        raise InputError(f"{self.record.name} does not fit: {cause}; {advice}")


def policy_text(policy: object) -> str:
    """For a pipeline file, a policy that was not given as text."""
    if not isinstance(policy, Logged):
        raise InputError("a policy that is a function cannot be saved: name it as file.py:name")
    return policy.as_text()
