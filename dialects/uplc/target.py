"""A target: the language and protocol that a script is for, with that network's costs and prices.

A program carries its target in its settings, so a pass finds it by `target_of(rewrite.program)`.
The rules are those of Versions.hs and MachineParameters.hs in Plutus's ledger API.
"""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

from ..constants import BUILTINS
from ..core import InputError, Program
from ..core.errors import abbreviated, unknown
from .costs import CostModel, Network, NetworkLike, Prices, PricesLike, read_network, read_prices
from .meanings import BOUNDS
from .tags import BUILTIN_NAMES

NEWEST_PROTOCOL = 11
SETTINGS = ("language", "protocol", "costs", "prices")

# For each language, the tags of the builtins that each protocol added.
_ALL = range(101)
_ADDED: dict[str, dict[int, range]] = {
    "v1": {5: range(51), 11: _ALL},
    "v2": {7: range(52), 8: range(52, 54), 10: range(73, 75), 11: _ALL},
    "v3": {9: range(75), 10: range(75, 87), 11: _ALL},
}
LANGUAGES = tuple(_ADDED)
RELEASED_BUILTINS = frozenset(BUILTIN_NAMES[: len(_ALL)])


@dataclass(frozen=True)
class Target:
    language: str = "v3"
    protocol: int = NEWEST_PROTOCOL
    network: Network = Network()
    prices: Prices = Prices()

    def __post_init__(self) -> None:
        if self.language not in LANGUAGES:
            raise InputError(unknown("language", str(self.language), LANGUAGES))
        first = min(_ADDED[self.language])
        if type(self.protocol) is not int or not first <= self.protocol <= NEWEST_PROTOCOL:
            raise InputError(
                f"{self.language.upper()} runs on protocols {first} to {NEWEST_PROTOCOL}, "
                f"not {abbreviated(repr(self.protocol), 40)}"
            )

    def __str__(self) -> str:
        return f"{self.language.upper()} on protocol {self.protocol}"

    @cached_property
    def variant(self) -> str:
        """Which of Plutus's five sets of meanings and costs holds, from A to E."""
        if self.language == "v3":
            return "E" if self.protocol >= 11 else "C"
        return "D" if self.protocol >= 11 else "B" if self.protocol >= 9 else "A"

    @cached_property
    def costs(self) -> CostModel:
        return self.network.model(self.language, self.variant)

    @cached_property
    def known_builtins(self) -> frozenset[str]:
        """Those that the ledger reads."""
        added = [tags for since, tags in _ADDED[self.language].items() if since <= self.protocol]
        return frozenset([BUILTIN_NAMES[tag] for tags in added for tag in tags])

    @cached_property
    def builtins(self) -> frozenset[str]:
        """Those that a pass may write: the network must also have priced them."""
        return self.known_builtins - self.costs.unpriced

    @property
    def newest_minor(self) -> int:
        """The ledger reads the versions of UPLC up to 1.minor.0."""
        return int(self.language == "v3" or self.protocol >= 11)

    @cached_property
    def has_sums(self) -> bool:
        """Whether a pass may write `constr` and `case`."""
        return (
            bool(self.newest_minor) and not {"cekConstrCost", "cekCaseCost"} & self.costs.unpriced
        )

    @property
    def cases_constants(self) -> bool:
        """Whether a pass may write `case` on a constant. Before protocol 11 that fails."""
        return self.has_sums and self.protocol >= 11

    @property
    def most_fields(self) -> int:
        """Of a `constr`. It holds from protocol 11, which every script will have to run on."""
        return 1024

    @property
    def most_type_tags(self) -> int:
        """Of a constant's type, likewise."""
        return 32

    def step_fee(self, kind: str = "Apply") -> float:
        """In lovelace, of one of `costs.STEP_KINDS`."""
        return self.prices.fee(*self.costs.step(kind))

    def call_fee(self, builtin: str) -> float:
        """In lovelace, what a saturated builtin adds to its steps, on small arguments."""
        return self.prices.fee(*self.costs.call(builtin))

    def can_fail(self, builtin: str) -> bool:
        """Whether a call on arguments of the right types can fail or log, now or on protocol 11."""
        return not BUILTINS[builtin].total or builtin in BOUNDS

    @cached_property
    def onward(self) -> tuple["Target", ...]:
        """This target, and the newest protocol if that gives its scripts another meaning."""
        return (self,) if self.protocol >= 11 else (self, target(self.language))


def target(
    language: str | None = None,
    protocol: int | None = None,
    costs: NetworkLike | None = None,
    prices: PricesLike | None = None,
) -> Target:
    """What is not given comes from `costs`, if that names it, or else is V3 on protocol 11."""
    network = _NO_NETWORK if costs is None else read_network(costs)
    protocol = network.protocol if protocol is None else protocol
    return _target(
        "v3" if language is None else str(language).lower(),
        NEWEST_PROTOCOL if protocol is None else protocol,
        network,
        () if prices is None else read_prices(prices),
    )


_NO_NETWORK = Network()


@lru_cache(maxsize=64, typed=True)
def _target(language: str, protocol: int, network: Network, prices: Any) -> Target:
    return Target(language, protocol, network, Prices(**dict([*network.prices, *prices])))


def target_of(program: Program) -> Target:
    """The target of a program of any dialect."""
    return target(*map(program.settings.get, SETTINGS))


def aimed(
    program: Program,
    language: str | None = None,
    protocol: int | None = None,
    costs: NetworkLike | None = None,
    prices: PricesLike | None = None,
) -> Program:
    """The program, with these parts of its target changed. Files are read now, and checked."""
    named = program.settings.get("named_language")
    if named and language and named != str(language).lower():
        raise InputError(f"the script's file says that it is {named.upper()}, not {language}")
    program = program.with_settings(
        language=language and str(language).lower(),
        protocol=protocol,
        costs=None if costs is None else read_network(costs),
        prices=None if prices is None else read_prices(prices),
    )
    _ = target_of(program).costs
    return program
