"""A network's parameters, as a user's file gives them, and the prices that make a fee."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from os import PathLike
from pathlib import Path
from typing import Any, NamedTuple, NoReturn, TypeAlias

from ...core import InputError
from ...core.errors import abbreviated, unknown
from ...core.files import read_json
from .model import LARGEST_COST, CostModel, flattened, ledger_order

_Named: TypeAlias = tuple[tuple[str, Any], ...]
_LANGUAGES = {f"Plutus{script}V{n}": f"v{n}" for n in (1, 2, 3) for script in ("", "Script")}


class Prices(NamedTuple):
    """In lovelace. The defaults are mainnet's; `byte` is that of a reference script."""

    cpu: float = 0.0000721
    memory: float = 0.0577
    byte: float = 15

    def fee(self, cpu: float, memory: float, size: float = 0) -> float:
        return self.cpu * cpu + self.memory * memory + self.byte * size

    def charged(self, cpu: int, memory: int, size: int) -> int:
        """The fee in whole lovelace: the ledger rounds execution up, and size down."""
        per_cpu, per_memory, per_byte = [Fraction(str(price)) for price in self]
        return math.ceil(per_cpu * cpu + per_memory * memory) + math.floor(per_byte * size)


PricesLike: TypeAlias = Prices | Mapping[str, float] | str


def read_prices(given: PricesLike, origin: str = "prices") -> tuple[tuple[str, float], ...]:
    """Some of the prices, from a mapping or from text such as `cpu=0.0001,byte=44`."""
    if isinstance(given, str):
        pairs: Any = [part.partition("=")[::2] for part in given.split(",")]
    else:
        pairs = given._asdict().items() if isinstance(given, Prices) else dict(given).items()
    found: dict[str, float] = {}
    for name, value in pairs:
        if (name := str(name).strip()) not in Prices._fields:
            raise InputError(f"{origin}: {unknown('price', name, Prices._fields)}")
        try:
            found[name] = float(value)
        except (TypeError, ValueError, OverflowError):
            found[name] = math.nan
        if not 0 <= found[name] < 1e15:
            shown = abbreviated(repr(value), 60)
            raise InputError(f"{origin}: the price of {name} must be zero or more, not {shown}")
    return tuple(sorted(found.items()))


@dataclass(frozen=True)
class Network:
    """What a file says. Whatever it leaves out is Plutus's own, or mainnet's."""

    changes: _Named = ()
    """Parameters by name, for any language."""
    lists: tuple[tuple[str, tuple[int, ...]], ...] | None = None
    """Each language's parameters, in the ledger's order."""
    protocol: int | None = None
    prices: _Named = ()
    limits: _Named = ()
    """The most cpu and memory of a transaction."""
    origin: str = field(default="the cost model", compare=False, repr=False)

    def model(self, language: str, variant: str) -> CostModel:
        if self.lists is None:
            return CostModel(dict(self.changes), self.origin, variant)
        if language not in (lists := dict(self.lists)):
            raise InputError(f"{self.origin}: it has no cost model for Plutus{language.upper()}")
        # As on the ledger: a long list is cut, and what a short one leaves out cannot be paid for.
        names = ledger_order(language, variant)
        given = dict.fromkeys(names, LARGEST_COST) | dict(zip(names, lists[language], strict=False))
        return CostModel(given, self.origin, variant)


NetworkLike: TypeAlias = Network | str | PathLike[str] | Mapping[str, Any]


def read_network(given: NetworkLike) -> Network:
    """From the protocol parameters that cardano-cli prints, or from cost parameters by name."""
    if isinstance(given, Network):
        return given
    if isinstance(given, Mapping):
        return _Reader("the cost model").network(given)
    return _Reader(str(given)).network(read_json(Path(given)))


class _Reader(NamedTuple):
    origin: str

    def refuse(self, problem: str) -> NoReturn:
        raise InputError(f"{self.origin}: {problem}")

    def network(self, content: Any) -> Network:
        self.table(content, "a cost model")
        if content.keys() & _LANGUAGES.keys():
            content = {"costModels": content}
        if "costModels" not in content:
            changes = [
                (k, v if type(v) is str else self.integer(v, k)) for k, v in flattened(content)
            ]
            return Network(tuple(changes), origin=self.origin)
        models = self.table(content["costModels"], "costModels")
        lists = [
            (_LANGUAGES[k], self.parameters(k, v)) for k, v in models.items() if k in _LANGUAGES
        ]
        version, execution, limits = [
            self.table(content.get(key) or {}, key)
            for key in ("protocolVersion", "executionUnitPrices", "maxTxExecutionUnits")
        ]
        prices = {
            "cpu": execution.get("priceSteps"),
            "memory": execution.get("priceMemory"),
            "byte": content.get("minFeeRefScriptCostPerByte"),
        }
        units = {"cpu": "steps", "memory": "memory"}
        return Network(
            lists=tuple(lists),
            protocol=self.integer(version["major"], "major") if "major" in version else None,
            prices=read_prices({k: v for k, v in prices.items() if v is not None}, self.origin),
            limits=tuple(
                [(u, self.integer(limits[k], k)) for u, k in units.items() if k in limits]
            ),
            origin=self.origin,
        )

    def table(self, value: Any, what: str) -> Any:
        if not hasattr(value, "items"):
            self.refuse(f"{what} must be a JSON object")
        return value

    def integer(self, value: Any, what: str) -> int:
        if type(value) is not int or not -LARGEST_COST - 1 <= value <= LARGEST_COST:
            self.refuse(f"{what} must be an integer of 64 bits, not {abbreviated(repr(value), 60)}")
        return value

    def parameters(self, language: str, values: Any) -> tuple[int, ...]:
        """Older versions of cardano-cli name the parameters, and those lists are in name order."""
        if hasattr(values, "items") and _LANGUAGES[language] != "v3" and len(values) in (166, 175):
            values = [values[name] for name in sorted(values)]
        if type(values) not in (list, tuple):
            self.refuse(f"the cost model of {language} must be a list of integers")
        return tuple([self.integer(v, f"item {n} of {language}") for n, v in enumerate(values, 1)])
