"""Pure type systems as data: the cube (*Henk*, §3.5), §4's predicative one, and a user's own."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NoReturn, cast

from ..core import IllTyped, InputError
from ..core.errors import abbreviated, unknown
from ..core.files import read_source
from ..core.toml import error_near, parse_toml

_VERSION = 1
_SORT_NAME = re.compile(r"\*+|[^\W\d]\w*")
_SYMBOLS = str.maketrans({"⋆": "*", "★": "*", "□": "BOX"})
_READINGS = {
    ("*", "*"): "terms that depend on terms",
    ("BOX", "*"): "terms that depend on types",
    ("BOX", "BOX"): "types that depend on types",
    ("*", "BOX"): "types that depend on terms",
}


@dataclass(frozen=True, slots=True)
class System:
    """A functional pure type system (§4.2)."""

    name: str
    sorts: tuple[str, ...]
    axioms: Mapping[str, str]
    """The type of each sort that has one."""
    rules: Mapping[tuple[str, str], str]
    """The sort of `|~|x:A. B`, for the sorts of `A` and `B`."""

    def axiom(self, sort: str) -> str:
        if sort not in self.sorts:
            raise IllTyped(f"type error: the system {self.name} has no sort {sort}")
        if sort not in self.axioms:
            raise IllTyped(
                f"type error: the system {self.name} has no axiom that gives {sort} a type"
            )
        return self.axioms[sort]

    def rule(self, domain: str, codomain: str) -> str:
        pair = (domain, codomain)
        if pair in self.rules:
            return self.rules[pair]
        message = f"type error: the system {self.name} has no rule ({domain}, {codomain})"
        if pair in _READINGS:
            message += f", for {_READINGS[pair]}"
        if others := [name for name, system in SYSTEMS.items() if pair in system.rules]:
            message += f"\n  the rule {domain} ~> {codomain} is in --system {', '.join(others)}"
        raise IllTyped(message)


def _system(
    name: str, sorts: Iterable[str], axioms: Mapping[str, str], rules: Iterable[Sequence[str]]
) -> System:
    """A rule `(s, t)` is short for `(s, t, t)`."""
    return System(name, tuple(sorts), axioms, {(rule[0], rule[1]): rule[-1] for rule in rules})


_POLYMORPHISM, _OPERATORS, _DEPENDENCY = ("BOX", "*"), ("BOX", "BOX"), ("*", "BOX")
_CUBE: dict[str, list[tuple[str, str]]] = {
    "stlc": [],
    "f": [_POLYMORPHISM],
    "weak-omega": [_OPERATORS],
    "fomega": [_POLYMORPHISM, _OPERATORS],
    "lp": [_DEPENDENCY],
    "lp2": [_POLYMORPHISM, _DEPENDENCY],
    "weak-lp-omega": [_OPERATORS, _DEPENDENCY],
    "coc": [_POLYMORPHISM, _OPERATORS, _DEPENDENCY],
}
SYSTEMS: dict[str, System] = {
    name: _system(name, ["*", "BOX"], {"*": "BOX"}, [("*", "*"), *rules])
    for name, rules in _CUBE.items()
}
SYSTEMS["predicative"] = _system(  # Fig. 7
    "predicative",
    ["*", "**", "BOX", "BOXBOX"],
    {"*": "BOX", "**": "BOXBOX"},
    [
        *[("*", "*", "*"), ("*", "**", "**"), ("**", "*", "**"), ("**", "**", "**")],
        *[("BOX", "*", "**"), ("BOX", "**", "**"), ("BOX", "BOX", "BOX")],
    ],
)


def find_system(wanted: str | Path | System) -> System:
    """The system of this name, or the one in this TOML file."""
    if isinstance(wanted, System):
        return wanted
    if wanted in SYSTEMS:
        return SYSTEMS[str(wanted)]
    if Path(wanted).suffix or Path(wanted).name != wanted:
        return _SystemFile(wanted).system()
    raise InputError(f"{unknown('system', str(wanted), SYSTEMS)} (or give a .toml file)")


class _SystemFile:
    def __init__(self, path: str | Path) -> None:
        self.source = read_source(path)
        self.table = parse_toml(self.source)

    def system(self) -> System:
        known = ("version", "name", "sorts", "axioms", "rules")
        for key in self.table:
            if key not in known:
                self._fail(key, unknown("key", key, known))
        if self.table.get("version", _VERSION) != _VERSION:
            self._fail("version", f"this Lamella reads version {_VERSION} of a system's file")
        sorts = [self._sort("sorts", each) for each in self._list("sorts")]
        axioms = self._rows("axioms", (2,), sorts)
        rules = [[*row[:2], row[-1]] for row in self._rows("rules", (2, 3), sorts)]
        for key, rows in (("axioms", axioms), ("rules", rules)):
            results: dict[str, str] = {}
            for *given, result in rows:
                if results.setdefault(shown := ", ".join(given), result) != result:
                    self._fail(key, f"the system is not functional: two {key} differ on ({shown})")
        name = str(self.table.get("name", self.source.name))
        return _system(name, sorts, {row[0]: row[1] for row in axioms}, rules)

    def _list(self, key: str) -> list[Any]:
        value = self.table.get(key)
        if key == "axioms" and isinstance(value, dict):
            return [list(pair) for pair in cast(dict[str, Any], value).items()]
        if not isinstance(value, list):
            self._fail(key, f"a system needs '{key}', a list")
        return cast(list[Any], value)

    def _rows(self, key: str, lengths: tuple[int, ...], sorts: list[str]) -> list[list[str]]:
        rows: list[list[str]] = []
        for row in self._list(key):
            parts = cast(list[Any], row) if isinstance(row, list) else []
            if len(parts) not in lengths:
                count = " or ".join(map(str, lengths))
                self._fail(key, f"each of the {key} is a list of {count} sorts")
            rows.append([self._sort(key, part) for part in parts])
            for sort in rows[-1]:
                if sort not in sorts:
                    self._fail(key, unknown("sort", sort, sorts))
        return rows

    def _sort(self, key: str, written: object) -> str:
        name = written.translate(_SYMBOLS) if isinstance(written, str) else ""
        if not _SORT_NAME.fullmatch(name):
            shown = abbreviated(repr(written), 60)
            self._fail(key, f"a sort is a name or a run of stars, in quotes; not {shown}")
        return name

    def _fail(self, key: str, message: str) -> NoReturn:
        raise error_near(self.source, key, message)
