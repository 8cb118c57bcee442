"""How much a builtin does on its arguments, so that fuel can bound that too.

A unit is about what a step takes: in memory, 128 bytes; in time, one cell of a list.
"""

import sys
from collections.abc import Callable
from itertools import islice
from typing import Any

from .bitwise import LONGEST_RESULT
from .measures import extent
from .sharing import compared
from .values import ConsList

_BYTES, BITS = 128, 1024
_CURVE_OPERATION = 200


def _integers(left: int, right: int) -> int:
    return (left.bit_length() + right.bit_length()) // BITS


def _smaller(left: int, right: int) -> int:
    return min(left.bit_length(), right.bit_length()) // BITS


def _product(left: int, right: int) -> int:
    """By Karatsuba's method."""
    longer = max(left.bit_length(), right.bit_length()) // BITS
    return _integers(left, right) + int(longer * _smaller(left, right) ** 0.585)


def _division(left: int, right: int) -> int:
    return _integers(left, right) * (1 + right.bit_length() // BITS)


def _exp_mod(base: int, exponent: int, modulus: int) -> int:
    squarings = exponent.bit_length()
    return _division(base, modulus) + squarings * _division(modulus, modulus) + squarings // 16


def _texts(*arguments: Any) -> int:
    return sum([len(each) for each in arguments if isinstance(each, bytes | str)]) // _BYTES


def _shorter(left: bytes | str, right: bytes | str) -> int:
    return min(len(left), len(right)) // _BYTES


def _cells(items: ConsList, most: int | None = None) -> int:
    return sum(1 for _ in islice(items, most))


def _coins(*arguments: Any) -> int:
    return sum([each.count for each in arguments if hasattr(each, "policies")])


def _curve(*arguments: Any) -> int:
    return _CURVE_OPERATION + _texts(*arguments)


def _of(work: Callable[..., int], names: str, pattern: str = "{}") -> dict[str, Callable[..., int]]:
    return {pattern.format(name): work for name in names.split()}


def _comparison(left: Any, right: Any) -> int:
    return compared(left, right)[1]


def _message(message: str, result: Any) -> int:
    return _texts(message)


def _slice(start: int, length: int, whole: bytes) -> int:
    return max(0, min(length, len(whole))) // _BYTES


def _dropped(count: int, items: ConsList) -> int:
    return _cells(items, max(0, min(count, sys.maxsize)))


def _indexed(whole: Any, indices: ConsList, bit: bool = False) -> int:
    return _texts(whole) + _cells(indices)


def _replicated(length: int, byte: int) -> int:
    return max(0, min(length, LONGEST_RESULT)) // _BYTES


def _converted(is_big_endian: bool, width: int, number: int) -> int:
    return _replicated(width or number.bit_length() // 8, 0)


def _combination(scalars: ConsList, points: ConsList) -> int:
    return _CURVE_OPERATION * _cells(scalars)


WORK: dict[str, Callable[..., int]] = {
    "equalsData": _comparison,
    "trace": _message,
    "sliceByteString": _slice,
    "dropList": _dropped,
    "listToArray": _cells,
    "replicateByte": _replicated,
    "integerToByteString": _converted,
    "multiplyInteger": _product,
    "expModInteger": _exp_mod,
    **_of(extent, "serialiseData unValueData"),
    **_of(_indexed, "multiIndexArray writeBits"),
    **_of(_curve, "millerLoop finalVerify", "bls12_381_{}"),
    **_of(_integers, "add subtract", "{}Integer"),
    **_of(_smaller, "equals lessThan lessThanEquals", "{}Integer"),
    **_of(_division, "divide quotient remainder mod", "{}Integer"),
    **_of(_shorter, "equalsByteString lessThanByteString lessThanEqualsByteString equalsString"),
    **_of(_texts, "append cons and or xor complement shift rotate", "{}ByteString"),
    **_of(_texts, "sha2_256 sha3_256 blake2b_224 blake2b_256 keccak_256 ripemd_160"),
    **_of(_texts, "appendString encodeUtf8 decodeUtf8 byteStringToInteger"),
    **_of(_texts, "countSetBits findFirstSetBit"),
    **_of(_coins, "insertCoin unionValue valueContains valueData scaleValue policies"),
    **_of(_curve, "Ed25519 EcdsaSecp256k1 SchnorrSecp256k1", "verify{}Signature"),
    **_of(_curve, "scalarMul hashToGroup uncompress", "bls12_381_G1_{}"),
    **_of(_curve, "scalarMul hashToGroup uncompress", "bls12_381_G2_{}"),
    **_of(_combination, "G1 G2", "bls12_381_{}_multiScalarMul"),
}
"""The others take constant time."""
