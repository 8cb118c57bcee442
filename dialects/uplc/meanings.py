"""Where the ledger's builtins differ from those of FIR, by Plutus's five variants.

FIR's are those of variant E, less the bounds on sizes.
"""

from collections.abc import Callable
from functools import cache
from typing import Any

from ..constants import BUILTINS, BuiltinInfo, DataConstr, Failure, bitwise
from ..constants.curves import is_scalar
from ..constants.operations import fits_signed

_INTEGER_BITS = 262_144
_LONGEST_BYTES = 65_536


def _is_integer(number: int) -> bool:
    return fits_signed(number, _INTEGER_BITS)


def _no_longer(length: int) -> Callable[[bytes], bool]:
    return lambda content: len(content) <= length


_INTEGER, _BYTES = _is_integer, _no_longer(_LONGEST_BYTES)
_ARITHMETIC = "add subtract multiply divide quotient remainder mod lessThan lessThanEquals"
_ON_BYTES = """
    sha2_256 sha3_256 blake2b_256 blake2b_224 keccak_256 ripemd_160 decodeUtf8 indexByteString
    complementByteString readBit countSetBits findFirstSetBit
    bls12_381_G1_hashToGroup bls12_381_G2_hashToGroup"""
_ON_TWO = "append equals lessThan lessThanEquals"

BOUNDS: dict[str, dict[int, Callable[[Any], bool]]] = {
    **{f"{name}Integer": {0: _INTEGER, 1: _INTEGER} for name in _ARITHMETIC.split()},
    **{name: {0: _BYTES} for name in _ON_BYTES.split()},
    **{f"{name}ByteString": {0: _BYTES, 1: _BYTES} for name in _ON_TWO.split()},
    **{f"{name}ByteString": {1: _BYTES, 2: _BYTES} for name in ("and", "or", "xor")},
    **{f"bls12_381_{group}_scalarMul": {0: is_scalar} for group in ("G1", "G2")},
    "writeBits": {0: _no_longer(4096)},
    "consByteString": {0: _INTEGER, 1: _BYTES},
    "sliceByteString": {2: _BYTES},
    "byteStringToInteger": {1: _BYTES},
    "verifyEd25519Signature": {1: _BYTES},
    "verifySchnorrSecp256k1Signature": {1: _BYTES},
}
"""What D and E ask of arguments, by their places."""


def _wrapping_cons(byte: int, rest: bytes) -> bytes:
    return bytes([byte % 256]) + rest


_OLDER: dict[str, tuple[str, Callable[..., Any]]] = {
    "consByteString": ("ABD", _wrapping_cons),
    "constrData": ("ABC", DataConstr),
    "rotateByteString": ("ABC", bitwise.rotate),
    "shiftByteString": ("ABC", bitwise.shift),
}


@cache
def meaning(builtin: str, variant: str) -> BuiltinInfo:
    """The builtin's description, with the function that this variant runs."""
    info = BUILTINS[builtin]
    variants, older = _OLDER.get(builtin, ("", info.run))
    run = older if variant in variants else info.run
    if variant not in "DE" or builtin not in BOUNDS:
        return info._replace(run=run)
    bounds = list(BOUNDS[builtin].items())

    def bounded(*arguments: Any) -> Any:
        for place, holds in bounds:
            if not holds(arguments[place]):
                raise Failure(f"{builtin}: argument {place + 1} is beyond the ledger's bounds")
        return run(*arguments)

    return info._replace(run=bounded)
