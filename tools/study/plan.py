"""A study's file, read and checked."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple, NoReturn

from ...dialects.core import Source
from ...dialects.core.errors import abbreviated, unknown
from ...dialects.core.toml import error_near
from ...dialects.core.user_code import split_reference
from ...passes.core.pipelines.swapping import with_swaps
from ..explore.inputs.manifests import SPLITS, Reader
from ..explore.inputs.suites import Suite, is_named
from ..explore.measuring.deadline import DEFAULT_MEMORY, DEFAULT_TIMEOUT
from ..explore.measuring.verdicts import DEFAULT_FUEL, DEFAULT_GROWTH
from ..explore.space.setting import Task

FORMAT_VERSION = 1
BARE, DEFAULT, RANDOM = "no passes", "default", "random"
_MOST_SEEDS = 1000


@dataclass(frozen=True)
class _Key:
    default: Any
    wanted: str
    fits: Callable[[Any], bool]


def _is_text(value: Any) -> bool:
    return isinstance(value, str) and value != "" and "\0" not in value


def _is_list(value: Any, fits: Callable[[Any], bool]) -> bool:
    return type(value) is list and all(map(fits, value))  # pyright: ignore[reportUnknownArgumentType]


def _text(default: str | None = None) -> _Key:
    return _Key(default, "a string", _is_text)


def _texts(default: object = ()) -> _Key:
    return _Key(default, "a list of strings", lambda value: _is_list(value, _is_text))


def _flag(default: bool) -> _Key:
    return _Key(default, "true or false", lambda value: type(value) is bool)


def _one_of(*choices: str) -> _Key:
    return _Key(choices[0], f"one of {', '.join(choices)}", lambda value: value in choices)


def _whole(default: int | None, least: int = 1, most: int = 10**12) -> _Key:
    wanted = f"a whole number from {least} to {most:,}"
    return _Key(default, wanted, lambda value: type(value) is int and least <= value <= most)


def _number(default: float | None, least: float, most: float = 1e6) -> _Key:
    wanted = f"a number from {least:g} to {most:g}"
    return _Key(
        default, wanted, lambda value: type(value) in (int, float) and least <= value <= most
    )


def _are_seeds(value: Any) -> bool:
    if _is_list(value, lambda seed: type(seed) is int and 0 <= seed < 2**32):
        return 0 < len(value) == len(set(value))
    return type(value) is int and 0 < value <= _MOST_SEEDS


def _is_table(value: Any) -> bool:
    return hasattr(value, "values") and all(isinstance(each, str) for each in value.values())


_KEYS = {
    "version": _Key(1, f"{FORMAT_VERSION}, which this Lamella reads", lambda v: repr(v) == "1"),
    "title": _text(),
    "suite": _text("bench"),
    "split": _one_of(*reversed(SPLITS), "all"),
    "programs": _texts(),
    "training": _texts(),
    "tuning": _one_of("each", "shared"),
    "strategies": _Key(
        ["greedy"],
        "a list of names, or of tables of strings",
        lambda value: _is_list(value, lambda each: _is_text(each) or _is_table(each)),
    ),
    "seeds": _Key(3, f"a count up to {_MOST_SEEDS}, or a list of different seeds", _are_seeds),
    "evaluations": _whole(None),
    "seconds": _number(None, 0.001),
    "confidence": _number(0.95, 0.5, 0.9999),
    "metric": _text("steps"),
    "pipeline": _text("default"),
    "replace": _Key({}, 'a table such as { inline = "mine.py:inline" }', _is_table),
    "to": _text(),
    "keep_lowerings": _flag(True),
    "most_passes": _whole(None, 0, 1000),
    "growth": _number(DEFAULT_GROWTH, 1),
    "only": _texts(None),
    "also": _texts(),
    "without": _texts(),
    "groups": _flag(True),
    "batch": _whole(8),
    "depth": _whole(6, most=1000),
    "fuel": _whole(DEFAULT_FUEL),
    "check_all": _flag(False),
    "timeout": _number(DEFAULT_TIMEOUT, 0.01),
    "pass_memory": _whole(DEFAULT_MEMORY, 16, 2**30),
    "language": _text(),
    "protocol": _whole(None),
    "costs": _text(),
    "prices": _text(),
}


class Contender(NamedTuple):
    """A strategy, and the function that trains it, if it learns."""

    name: str
    use: str
    learn: str | None = None


@dataclass(frozen=True)
class Plan:
    settings: Mapping[str, Any]
    """Every key, with paths as they were written."""
    folder: Path
    """What those paths start from."""

    def __getitem__(self, key: str) -> Any:
        return self.settings[key]

    def located(self, name: str) -> str:
        return str(self.folder / name) if split_reference(name) else name

    @property
    def seeds(self) -> list[int]:
        return list(range(self["seeds"])) if isinstance(self["seeds"], int) else self["seeds"]

    @property
    def budget(self) -> float:
        return self["evaluations"] or self["seconds"]

    @property
    def unit(self) -> str:
        return "evaluations" if self["evaluations"] else "seconds"

    @property
    def contenders(self) -> list[Contender]:
        """Random search is always the first."""
        listed = [_contender(each) for each in self["strategies"]]
        return list(dict.fromkeys([Contender(RANDOM, RANDOM), *listed]))

    @property
    def task(self) -> Task:
        def passes(names: list[str]) -> list[str]:
            return [self.located(name.strip()) for name in names]

        pipeline: str = self["pipeline"]
        pipeline = str(self.folder / pipeline) if ".toml" in pipeline.lower() else pipeline
        swaps = [f"{old}={','.join(passes(n.split(',')))}" for old, n in self["replace"].items()]
        only = None if self["only"] is None else passes(self["only"])
        choices = only, passes(self["also"]), passes(self["without"]), self["groups"]
        limits = self["keep_lowerings"], self["most_passes"]
        return Task(with_swaps(pipeline, swaps), self["to"], *choices, *limits)

    def suite(self, only: list[str]) -> Suite:
        target = {key: self[key] for key in ("language", "protocol", "costs", "prices")}
        target["costs"] = self["costs"] and str(self.folder / self["costs"])
        name = self["suite"] if is_named(self["suite"]) else self.folder / self["suite"]
        return Suite(name, only, Reader(target=target))


def _contender(given: str | Mapping[str, str]) -> Contender:
    table = {"use": given} if isinstance(given, str) else given
    reference = split_reference(table["use"])
    name = table.get("name", reference[1] if reference else table["use"])
    return Contender(name, table["use"], table.get("learn"))


def checked_plan(given: Mapping[str, Any], source: Source, folder: Path) -> Plan:
    def refuse(word: object, cause: str) -> NoReturn:
        raise error_near(source, word, cause)

    for key, value in given.items():
        if key not in _KEYS:
            refuse(key, unknown("key", key, _KEYS))
        if not _KEYS[key].fits(value):
            refuse(key, f"'{key}' must be {_KEYS[key].wanted}, not {abbreviated(repr(value), 60)}")
    if ("evaluations" in given) == ("seconds" in given):
        refuse("seconds", "give one budget for each search: 'evaluations' or 'seconds'")
    plan = Plan({key: given.get(key, each.default) for key, each in _KEYS.items()}, folder)
    for table in [each for each in plan["strategies"] if not isinstance(each, str)]:
        for key in table.keys() - set(Contender._fields):
            refuse(key, unknown("key", key, Contender._fields))
        if "use" not in table:
            refuse("strategies", "a strategy's table needs 'use', such as \"mine.py:climb\"")
    taken = {BARE, DEFAULT}
    for name, _, _ in plan.contenders:
        if name.casefold() in taken or not re.fullmatch(r"\w[\w +-]{0,60}", name):
            cause = "is taken" if name.casefold() in taken else "cannot name a file"
            refuse(name, f'the name \'{name}\' {cause}: write {{ name = "...", use = "..." }}')
        taken.add(name.casefold())
    is_trained = plan["tuning"] == "shared" or any(each.learn for each in plan.contenders)
    if is_trained and plan["split"] in ("train", "all"):
        refuse("split", "this study learns from 'train', so it must be scored on another split")
    return plan
