"""A cost model: model E, with any of its parameters replaced by a user's."""

import json
from collections.abc import Iterator, Mapping
from functools import cache
from os import PathLike
from pathlib import Path
from typing import Any, TypeAlias

from ..constants import BUILTINS
from ..core import InputError
from ..core.errors import abbreviated, unknown
from ..core.files import read_source
from .formulas import Formula
from .model_e import BUILTIN_COSTS, START, STEP

CostModelLike: TypeAlias = str | PathLike[str] | Mapping[str, Any]

STEP_KINDS = ("Apply", "Var", "Lam", "Const", "Builtin", "Case", "Constr", "Force", "Delay")
_STEP_UNITS = ("exBudgetCPU", "exBudgetMemory")
_BUILTIN_UNITS = ("cpu", "memory")


class CostModel:
    """Parameters go by the ledger's names, such as `addInteger-cpu-arguments-slope`.

    Nested objects, as in Plutus's own JSON files, are read as if their keys were joined by `-`.
    """

    def __init__(self, changes: Mapping[str, Any], origin: str = "the cost model") -> None:
        self._parameters = dict(_defaults())
        for name, value in _flattened(changes, ""):
            if problem := self._problem(name, value):
                raise InputError(f"{origin}: {problem}")
            self._parameters[name] = value

    def _problem(self, name: str, value: object) -> str | None:
        builtin, shown = name.partition("-")[0], abbreviated(repr(value), 60)
        if builtin in BUILTINS and builtin not in BUILTIN_COSTS:
            return None  # a whole model also covers the builtins that Lamella does not run
        if name not in self._parameters:
            return unknown("parameter", name, self._parameters)
        if isinstance(shape := self._parameters[name], str):
            return None if value == shape else f"{name} can only be '{shape}', not {shown}"
        if type(value) is not int:
            return f"{name} must be an integer, not {shown}"
        return f"{name} cannot be negative" if value < 0 and not name[-1].isdigit() else None

    def step(self, kind: str) -> tuple[int, int]:
        """The cpu and memory of one of `STEP_KINDS`, or of `Startup`."""
        cpu, memory = [self._parameters[f"cek{kind}Cost-{unit}"] for unit in _STEP_UNITS]
        return cpu, memory

    def builtin(self, name: str) -> list[Formula]:
        """The formulas for cpu and memory."""
        return [
            Formula(shape, {key: self._parameters[_name(prefix, key)] for key in parameters})
            for prefix, (shape, parameters) in _formulas(name)
        ]


def load_cost_model(given: CostModelLike | None) -> CostModel:
    if given is None or isinstance(given, Mapping):
        return CostModel(given or {})
    source = read_source(Path(given))
    try:
        changes: Any = json.loads(source.text)
    except json.JSONDecodeError as error:
        raise source.error(error.pos, f"syntax error: this is not JSON: {error.msg}") from None
    except ValueError:
        raise InputError(f"{source.name}: a number has too many digits") from None
    if type(changes) is not dict:
        raise source.error(0, "a cost model is a JSON object, from parameters' names to integers")
    return CostModel(changes, source.name)  # pyright: ignore[reportUnknownArgumentType]


def _formulas(builtin: str) -> Iterator[tuple[str, Formula]]:
    for unit, cost in zip(_BUILTIN_UNITS, BUILTIN_COSTS[builtin], strict=True):
        formula = cost if isinstance(cost, Formula) else Formula("constant_cost", {"": cost})
        yield f"{builtin}-{unit}", formula


def _name(prefix: str, parameter: str) -> str:
    return f"{prefix}-arguments-{parameter}".removesuffix("-")


@cache
def _defaults() -> dict[str, Any]:
    found: dict[str, Any] = {}
    for kind, costs in {"Startup": START, **dict.fromkeys(STEP_KINDS, STEP)}.items():
        found |= {f"cek{kind}Cost-{u}": cost for u, cost in zip(_STEP_UNITS, costs, strict=True)}
    for builtin in BUILTIN_COSTS:
        for prefix, (shape, parameters) in _formulas(builtin):
            found[f"{prefix}-type"] = shape
            found |= {_name(prefix, key): value for key, value in parameters.items()}
            if "model-arguments-c00" in parameters:
                found[_name(prefix, "model-type")] = "quadratic_in_x_and_y"
    return found


def _flattened(changes: Mapping[str, Any], prefix: str) -> list[tuple[str, Any]]:
    found: list[tuple[str, Any]] = []
    for key, value in changes.items():
        is_nested = hasattr(value, "items")
        found += _flattened(value, f"{prefix}{key}-") if is_nested else [(f"{prefix}{key}", value)]
    return found
