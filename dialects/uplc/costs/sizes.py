"""The sizes of builtins' arguments, which their costs are functions of."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any

from ...constants.measures import bytes_size, data_nodes, data_size, integer_size


def _length(items: Any) -> int:
    return sum(1 for _ in items)


def _bytes_as_words(count: int) -> int:
    return (abs(count) + 7) // 8


@lru_cache(maxsize=8)  # a long string may be compared with many short ones
def _text_by_bytes(text: str) -> int:
    return len(text.encode()) // 4


def _coins(value: Any) -> int:
    return value.count


def _depth(value: Any) -> int:
    """That of a balanced tree of policies, and of one of the tokens of the largest."""
    most_tokens = max(map(len, value.policies.values()), default=0)
    return len(value.policies).bit_length() + most_tokens.bit_length()


_BY_TYPE: dict[str, Callable[[Any], int]] = {
    "integer": integer_size,
    "bytestring": bytes_size,
    "string": len,
    "data": data_size,
    "list": _length,
    "value": _coins,
}
_BY_PLACE: dict[tuple[str, int], Callable[[Any], int]] = {
    ("dropList", 0): abs,
    ("integerToByteString", 1): _bytes_as_words,
    ("replicateByte", 0): _bytes_as_words,
    ("insertCoin", 3): _depth,
    ("lookupCoin", 2): _depth,
    ("unValueData", 0): data_nodes,
}


def measure(builtin: str, place: int, type: str, variant: str) -> Callable[[Any], int]:
    """The size of a builtin's argument. No cost depends on an argument of any other type."""
    if type == "string" and variant in "DE":
        return _text_by_bytes
    return _BY_PLACE.get((builtin, place)) or _BY_TYPE[type.partition(" ")[0]]
