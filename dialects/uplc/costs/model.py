"""A cost model: one of Plutus's five, with any of its parameters replaced."""

import tomllib
from collections.abc import Callable, Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias

from ...constants import BUILTINS
from ...core import InputError
from ...core.errors import abbreviated, unknown
from .formulas import SHAPES, Formula
from .sizes import measure

STEP_KINDS = ("Apply", "Var", "Lam", "Const", "Builtin", "Case", "Constr", "Force", "Delay")
# Plutus counts in signed 64-bit integers that stop at their largest value.
LARGEST_COST = 2**63 - 1

_STEP_UNITS = ("exBudgetCPU", "exBudgetMemory")
_BUILTIN_UNITS = ("cpu", "memory")


class Cost(NamedTuple):
    cpu: int
    memory: int


Price: TypeAlias = Callable[[Sequence[Any]], tuple[int, int]]


class CostModel:
    """Parameters go by the ledger's names, such as `addInteger-cpu-arguments-slope`.

    Nested objects, as in Plutus's own JSON files, are read as if their keys were joined by `-`.
    """

    def __init__(
        self, changes: Mapping[str, Any], origin: str = "the cost model", variant: str = "E"
    ) -> None:
        self.variant = variant
        self.parameters = dict(_defaults(variant))
        for name, value in flattened(changes):
            if problem := self._problem(name, value):
                raise InputError(f"{origin}: {problem}")
            self.parameters[name] = value
        self.unpriced = frozenset(
            [name.partition("-")[0] for name, v in self.parameters.items() if v == LARGEST_COST]
        )
        """The builtins and steps that no budget can pay for, as after the end of a short list."""
        self._prices: dict[str, Price] = {}

    def _problem(self, name: str, value: object) -> str | None:
        builtin, shown = name.partition("-")[0], abbreviated(repr(value), 60)
        if builtin in BUILTINS and builtin not in _costs(self.variant):
            return None  # a newer model may price what no protocol has yet
        if name not in self.parameters:
            return unknown(f"parameter of model {self.variant},", name, self.parameters)
        if isinstance(shape := self.parameters[name], str):
            return None if value == shape else f"{name} can only be '{shape}', not {shown}"
        if type(value) is not int:
            return f"{name} must be an integer, not {shown}"
        return f"{name} cannot be negative" if value < 0 and not name[-1].isdigit() else None

    def step(self, kind: str) -> Cost:
        """The cost of one of `STEP_KINDS`, or of `Startup`."""
        return Cost(*[self.parameters[f"cek{kind}Cost-{unit}"] for unit in _STEP_UNITS])

    def builtin(self, name: str) -> list[Formula]:
        """The formulas for cpu and memory. A builtin that Plutus has not priced is free."""
        if name not in _costs(self.variant):
            return [Formula.read(0)] * 2
        pairs = zip(_BUILTIN_UNITS, _costs(self.variant)[name], strict=True)
        return [Formula.read(f).changed(f"{name}-{unit}", self.parameters) for unit, f in pairs]

    def call(self, name: str, sizes: Sequence[int] | None = None) -> Cost:
        """What a saturated builtin adds to its steps, on arguments of these sizes, or of one."""
        sizes = sizes or [1] * BUILTINS[name].arity
        return Cost(*[formula.function()(sizes) for formula in self.builtin(name)])

    def price(self, name: str) -> Price:
        """The same, as a function of the arguments themselves."""
        if name not in self._prices:
            self._prices[name] = self._price(name)
        return self._prices[name]

    def _price(self, name: str) -> Price:
        formulas, types = self.builtin(name), BUILTINS[name].parameters
        cpu, memory = [formula.function() for formula in formulas]
        places = {"xyzu".index(size) for f in formulas for size in SHAPES[f.shape].reads}
        if not places:
            fixed = cpu(()), memory(())
            return lambda _: fixed
        measures = [(at, measure(name, at, types[at], self.variant)) for at in places]

        def price(arguments: Sequence[Any]) -> tuple[int, int]:
            sizes = [0] * len(arguments)
            for place, size in measures:
                sizes[place] = size(arguments[place])
            return cpu(sizes), memory(sizes)

        return price


def ledger_order(language: str, variant: str) -> list[str]:
    """The names of the parameters, in the order of a network's list for this language."""
    order = _tables()["order"]
    owners = [name for part in order[language] for name in order["parts"][part].split()]
    names: dict[str, list[str]] = {}
    for name in _defaults(variant):
        if not name.endswith("-type"):
            names.setdefault(name.partition("-")[0], []).append(name)
    return [name for owner in owners for name in names[owner]]


def flattened(changes: Mapping[str, Any], prefix: str = "") -> list[tuple[str, Any]]:
    found: list[tuple[str, Any]] = []
    for key, value in changes.items():
        is_nested = hasattr(value, "items")
        found += flattened(value, f"{prefix}{key}-") if is_nested else [(f"{prefix}{key}", value)]
    return found


@cache
def _tables() -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_name("models.toml").read_text(encoding="utf-8"))


@cache
def _costs(variant: str) -> dict[str, Any]:
    own = _tables()[variant]
    return _costs(own["like"]) | own["builtins"] if "like" in own else own["builtins"]


@cache
def _defaults(variant: str) -> dict[str, Any]:
    found: dict[str, Any] = {}
    table = _tables()[variant]
    for kind in ("Startup", *STEP_KINDS):
        costs = table["start" if kind == "Startup" else "step"]
        found |= {f"cek{kind}Cost-{u}": cost for u, cost in zip(_STEP_UNITS, costs, strict=True)}
    for builtin, formulas in _costs(variant).items():
        for unit, written in zip(_BUILTIN_UNITS, formulas, strict=True):
            found |= Formula.read(written).flattened(f"{builtin}-{unit}")
    return found
