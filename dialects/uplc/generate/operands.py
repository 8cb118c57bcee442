"""Arguments for any builtin: mostly ones that it takes, and some on the ledger's bounds."""

import re
from functools import cache
from importlib.util import find_spec
from typing import Any

from ...constants import BUILTINS, BuiltinInfo, ConsList, ConstantType, read_constant_type
from ...constants.coins import Coins, to_data
from ...constants.values import Array
from ...core import Source
from ...core.generate.choices import Choices
from ...core.generate.constants import constant, integer
from ...core.text.tokens import Tokens
from ..target import Target

_LIBRARIES = ("Crypto", "coincurve", "nacl", "pyblst")
_KEYS = (b"", b"\x00", b"ada", b"k" * 32)
# The x of secp256k1's generator, which is a key that parses.
_X = bytes.fromhex("79be667ef9dcbbac55a06295ce870b07029bfcdb2dce28d959f2815b16f81798")
_SIGNATURE = bytes(range(64))
FITTING: dict[str, tuple[bytes, ...]] = {
    "verifyEd25519Signature": (_X, b"a", _SIGNATURE),
    "verifyEcdsaSecp256k1Signature": (b"\x02" + _X, _X, _SIGNATURE),
    "verifySchnorrSecp256k1Signature": (_X, b"a", _SIGNATURE),
    "bls12_381_G1_uncompress": (b"\xc0" + bytes(47),),
    "bls12_381_G2_uncompress": (b"\xc0" + bytes(95),),
}
"""For the builtins that refuse nearly all bytes."""


@cache
def runnable(target: Target) -> list[str]:
    """The target's builtins, less those whose libraries are not installed."""
    has_libraries = all(map(find_spec, _LIBRARIES))
    return sorted(
        name for name in target.builtins if has_libraries or not BUILTINS[name].needs_library
    )


def instance(info: BuiltinInfo, a: ConstantType, b: ConstantType) -> list[ConstantType]:
    """The types of the parameters and of the result, with these for the variables."""
    given = {"a": f"({a})", "b": f"({b})"}
    written = [
        re.sub(r"\b[ab]\b", lambda v: given[v[0]], each) for each in (*info.parameters, info.result)
    ]
    return list(map(_read_type, written))


@cache
def _read_type(text: str) -> ConstantType:
    return read_constant_type(Tokens(Source("<signature>", f"({text})")))


def value(choices: Choices, builtin: str, type: ConstantType) -> Any:
    """A constant of any type that a script can hold."""
    if type.name == "array":
        return Array(constant(choices, ConstantType("list", type.arguments)))
    if type.name == "value":
        return _coins(choices)
    if builtin == "unValueData" and choices.chance(0.8):
        return to_data(_coins(choices))
    if builtin == "writeBits" and type.name == "list":
        return ConsList.of([choices.below(9) for _ in range(choices.below(3))])
    return constant(choices, type)


def _coins(choices: Choices) -> Coins:
    amounts = [integer(choices) % 2**100 - choices.below(2) for _ in range(choices.below(4))]
    return Coins([(choices.pick(_KEYS), choices.pick(_KEYS), amount) for amount in amounts])


def on_a_bound(choices: Choices, builtin: str, type: ConstantType) -> int | bytes:
    """Just beyond what D and E let this builtin take, or just within it."""
    within = choices.chance(0.3)
    if type.name == "bytestring":
        return bytes((4097 if builtin == "writeBits" else 65_537) - within)
    return 2 ** (4095 if builtin.endswith("scalarMul") else 262_143) - within
