"""Planted bugs: wrong variants of real passes, which show that verifying finds bugs.

    [[mutant]]
    name = "branches swapped"
    pass = "scott_data"
    file = "passes/fir/encoding/constructors.py"   # only if it is not the pass's own file
    old = "text that occurs exactly once"
    new = "its replacement"

The changed source is loaded as modules of its own. Nothing is written, and no real pass changes.
"""

import builtins
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from importlib import import_module
from importlib.util import resolve_name
from pathlib import Path
from types import ModuleType
from typing import Any, cast

from ... import passes
from ...dialects.core import InputError
from ...dialects.core.files import read_source
from ...dialects.core.toml import parse_toml
from ...passes.core import Feature, Pass, find_pass
from ...passes.core.registry import module_name
from .campaign import Campaign
from .source.files import TEXT
from .subjects import PassSubject

_ROOT = Path(passes.__file__).parent.parent
FOLDER = _ROOT / "tests" / "mutants"
_NEEDED = ("name", "pass", "old", "new")


class _Variant:
    """Imports the passes' modules afresh, with the text of one changed. The framework is shared."""

    def __init__(self, file: Path, text: str) -> None:
        self._file, self._text = file, text
        self._modules: dict[str, ModuleType] = {}
        self.is_changed = False

    def module(self, name: str) -> ModuleType:
        if name not in self._modules:
            real, module = import_module(name), ModuleType(name)
            self._modules[name] = module
            path = Path(real.__file__ or "")
            self.is_changed |= path == self._file
            text = self._text if path == self._file else read_source(path).text
            module.__file__, module.__package__ = real.__file__, real.__package__
            vars(module)[TEXT] = text
            vars(module)["__builtins__"] = vars(builtins) | {"__import__": self._import}
            exec(compile(text, path, "exec", dont_inherit=True), vars(module))
        return self._modules[name]

    def _import(
        self, name: str, scope: Any = None, local: Any = None, wanted: Any = (), level: int = 0
    ) -> ModuleType:
        full = resolve_name("." * level + name, scope["__package__"]) if level else name
        inside = full.removeprefix(f"{passes.__name__}.")
        if inside == full or inside.split(".")[0] == "core":
            return __import__(name, scope, local, wanted, level)
        module = self.module(full)
        for each in wanted or ():
            if not hasattr(module, each):
                setattr(module, each, self.module(f"{full}.{each}"))
        return module


@dataclass(frozen=True, slots=True)
class Mutant:
    name: str
    original: str
    old: str
    new: str
    file: str | None = None

    def __str__(self) -> str:
        return f"{self.original}: {self.name}"

    def planted(self) -> Pass:
        """The pass with the bug in it."""
        real = find_pass(self.original)
        home = Path(real.file)
        file = _ROOT / self.file if self.file else home
        text = read_source(file).text
        if (count := text.count(self.old)) != 1:
            raise InputError(f"{self}: its old text occurs {count} times in {file}, not once")
        variant = _Variant(file, text.replace(self.old, self.new))
        try:
            module = variant.module(module_name(home))
        except Exception as error:
            raise InputError(f"{self}: it does not load: {error!r}") from error
        if not variant.is_changed:
            raise InputError(f"{self}: the pass imports no module under passes/ from {file}")
        action: Pass = getattr(module, self.original)
        # The features were declared afresh too, and other passes know only the real ones.
        known = {
            each.name: each for each in (*real.requires_absent, *real.removes, *real.introduces)
        }

        def real_ones(features: Iterable[Feature]) -> tuple[Feature, ...]:
            return tuple(known.get(each.name, each) for each in features)

        action.requires_absent = real_ones(action.requires_absent)
        action.removes, action.introduces = real_ones(action.removes), real_ones(action.introduces)
        return action


def read_mutants(files: Iterable[Path] = ()) -> list[Mutant]:
    """Those in some files, or else all of Lamella's own."""
    found: list[Mutant] = []
    for file in list(files) or sorted(FOLDER.glob("*.toml")):
        tables = parse_toml(read_source(file)).get("mutant", [])
        if not isinstance(tables, list):
            raise InputError(f"{file}: write each planted bug under [[mutant]]")
        for number, table in enumerate(cast(list[Any], tables), 1):
            if not _is_mutant(table):
                wanted = f"the strings {', '.join(_NEEDED)}, and perhaps file"
                raise InputError(f"{file}: [[mutant]] number {number} must have {wanted}")
            name, original, old, new = (table[key] for key in _NEEDED)
            found.append(Mutant(name, original, old, new, table.get("file")))
    return found


def _is_mutant(table: Any) -> bool:
    has_keys = hasattr(table, "keys") and table.keys() - {"file"} == set(_NEEDED)
    return has_keys and all(isinstance(value, str) for value in table.values())


def hunt(mutants: Sequence[Mutant], examples: int, seed: int) -> Campaign:
    """Try each until it is found. `conclude` would go on to shrink the counterexamples."""
    subjects = [PassSubject(mutant.planted()) for mutant in mutants]
    campaign = Campaign(subjects, [examples] * len(subjects), seed)
    campaign.search()
    return campaign
