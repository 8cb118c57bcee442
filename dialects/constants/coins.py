"""The builtin type `value` of CIP-153: an amount for each token of each policy."""

from collections.abc import Iterable, Iterator
from typing import Any, TypeAlias

from .operations import fits_signed
from .printing import show_constant
from .values import (
    BYTESTRING,
    INTEGER,
    Compound,
    ConsList,
    Data,
    DataBytes,
    DataInteger,
    DataMap,
    Failure,
    Pair,
    list_of,
    pair_of,
)

_Coin: TypeAlias = tuple[bytes, bytes, int]

LISTED_COINS = list_of(pair_of(BYTESTRING, list_of(pair_of(BYTESTRING, INTEGER))))

_LONGEST_KEY = 32
_AMOUNT_BITS = 128
_MOST_AS_DATA = 40_000


class Coins(Compound):
    """Keys ascend, no amount is zero, and no policy is without tokens."""

    __slots__ = ("count", "policies")
    type_name = "value"

    def __init__(self, coins: Iterable[_Coin] = ()) -> None:
        """The sum of these coins."""
        amounts: dict[tuple[bytes, bytes], int] = {}
        for policy, token, amount in coins:
            amounts[policy, token] = amounts.get((policy, token), 0) + amount
        self.policies: dict[bytes, dict[bytes, int]] = {}
        for (policy, token), amount in sorted(amounts.items()):
            if amount == 0:
                continue
            if max(len(policy), len(token)) > _LONGEST_KEY:
                raise Failure(f"a key of a value has at most {_LONGEST_KEY} bytes")
            if not fits_signed(amount, _AMOUNT_BITS):
                raise Failure(f"an amount of a value is a signed {_AMOUNT_BITS}-bit integer")
            self.policies.setdefault(policy, {})[token] = amount
        self.count = sum(map(len, self.policies.values()))

    @staticmethod
    def of(listed: Any) -> "Coins":
        """From the nested list that text and flat hold, which must be in its normal form."""
        nested = [(entry.first, [each.parts() for each in entry.second]) for entry in listed]
        coins = Coins([(policy, *each) for policy, tokens in nested for each in tokens])
        if [(policy, list(each.items())) for policy, each in coins.policies.items()] != nested:
            raise Failure("a value's keys must ascend, with no zero amount and no empty policy")
        return coins

    def listed(self) -> ConsList:
        return ConsList.of(
            Pair(policy, ConsList.of(Pair(*each) for each in tokens.items()))
            for policy, tokens in self.policies.items()
        )

    def __iter__(self) -> Iterator[_Coin]:
        for policy, tokens in self.policies.items():
            for token, amount in tokens.items():
                yield policy, token, amount

    def parts(self) -> tuple[Any, ...]:
        return tuple([part for coin in self for part in coin])

    def __repr__(self) -> str:
        return show_constant(self.listed())

    def __reduce__(self) -> tuple[Any, ...]:
        return Coins, (list(self),)


def insert(policy: bytes, token: bytes, amount: int, coins: Coins) -> Coins:
    return Coins([*coins, (policy, token, amount - look_up(policy, token, coins))])


def look_up(policy: bytes, token: bytes, coins: Coins) -> int:
    return coins.policies.get(policy, {}).get(token, 0)


def union(left: Coins, right: Coins) -> Coins:
    return Coins([*left, *right])


def contains(whole: Coins, part: Coins) -> bool:
    if any(amount < 0 for _, _, amount in [*whole, *part]):
        raise Failure("valueContains: an amount is negative")
    return all(look_up(policy, token, whole) >= amount for policy, token, amount in part)


def scale(factor: int, coins: Coins) -> Coins:
    return Coins([(policy, token, factor * amount) for policy, token, amount in coins])


def policies(coins: Coins) -> ConsList:
    return ConsList.of(coins.policies)


def to_data(coins: Coins) -> Data:
    if coins.count > _MOST_AS_DATA:
        raise Failure(f"valueData: the value has more than {_MOST_AS_DATA:,} tokens")

    def as_map(entries: Iterable[tuple[bytes, Data]]) -> Data:
        return DataMap(ConsList.of(Pair(DataBytes(key), value) for key, value in entries))

    return as_map(
        (policy, as_map((token, DataInteger(amount)) for token, amount in tokens.items()))
        for policy, tokens in coins.policies.items()
    )


def from_data(data: Data) -> Coins:
    def inside(form: type[Data], part: Data) -> Any:
        if type(part) is not form:
            raise Failure("unValueData: not a map from bytes to maps from bytes to integers")
        return part.parts()[0]

    def entries(whole: Data) -> list[tuple[bytes, Data]]:
        return [(inside(DataBytes, each.first), each.second) for each in inside(DataMap, whole)]

    return Coins.of(
        Pair(policy, [Pair(token, inside(DataInteger, n)) for token, n in entries(tokens)])
        for policy, tokens in entries(data)
    )
