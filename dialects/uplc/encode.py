"""Writing the flat format, by the appendix of the Plutus Core specification."""

from collections.abc import Sequence
from typing import Any

from ..constants import TYPE_ARITIES, ConstantType
from ..constants.cbor import encode_data
from ..constants.coins import LISTED_COINS
from ..core import Term, deep
from . import tags
from .syntax import Builtin, Case, Constant, Constr, Lambda, Script, Var

_LONGEST_CHUNK = 255
_VERSION_BITS = 24
_TERM_TAGS: dict[type, str] = {
    form: f"{tag:0{tags.TERM_TAG_BITS}b}" for tag, form in enumerate(tags.TERMS)
}


@deep()
def to_flat(script: Script) -> bytes:
    writer = _Writer()
    for part in (1, script.versioned().minor, 0):
        writer.natural(part)
    writer.term(script.body, 0)
    writer.pad()
    return int("".join(writer.pieces), 2).to_bytes(writer.length // 8)


def flat_bits(term: Term) -> int:
    """The size of a term that starts on a byte, and whose free variables are bound nearby."""
    writer = _Writer()
    writer.term(term, 0)
    return writer.length


class FlatSize:
    """The length in bytes of a script, applied to any arguments, without writing it each time."""

    def __init__(self, script: Script) -> None:
        self._body = script.body
        self._bits: dict[int, int] = {}
        """By the place in a byte where the body starts, since padding depends on that."""

    @deep()
    def applied_to(self, arguments: Sequence[Term]) -> int:
        writer = _Writer()
        writer.length = start = _VERSION_BITS + tags.TERM_TAG_BITS * len(arguments)
        if start % 8 not in self._bits:
            writer.term(self._body, 0)
            self._bits[start % 8] = writer.length - start
        writer.length = start + self._bits[start % 8]
        for argument in arguments:
            writer.term(argument, 0)
        return writer.length // 8 + 1


class _Writer:
    def __init__(self) -> None:
        self.pieces: list[str] = []
        self.length = 0
        self._depths: dict[str, int] = {}

    def bits(self, bits: str) -> None:
        self.pieces.append(bits)
        self.length += len(bits)

    def pad(self) -> None:
        self.bits("1".rjust(8 - self.length % 8, "0"))

    def natural(self, number: int) -> None:
        """Seven bits at a time, the lowest first, each after a bit that says if more follow."""
        digits = f"{number:b}"
        for end in range(len(digits), 0, -7):
            self.bits(f"1{digits[end - 7 : end]}" if end > 7 else digits[:end].zfill(8))

    def bytestring(self, content: bytes) -> None:
        self.pad()
        for start in range(0, len(content), _LONGEST_CHUNK):
            chunk = content[start : start + _LONGEST_CHUNK]
            self.bits(f"{len(chunk):08b}{int.from_bytes(chunk):0{8 * len(chunk)}b}")
        self.bits("0" * 8)

    def term(self, term: Term, depth: int) -> None:
        self.bits(_TERM_TAGS[type(term)])
        match term:
            case Var():
                self.natural(depth - self._depths.get(term.name, -1))
            case Lambda():
                hidden = self._depths.get(term.name, -1)
                self._depths[term.name] = depth
                self.term(term.body, depth + 1)
                self._depths[term.name] = hidden
            case Constant():
                self._type(term.type)
                self.bits("0")
                self._value(term.type, term.value)
            case Builtin():
                self.bits(f"{tags.BUILTIN_NAMES.index(term.name):0{tags.BUILTIN_TAG_BITS}b}")
            case Constr():
                self.natural(term.tag)
                self._terms(term.fields, depth)
            case Case():
                self.term(term.scrutinee, depth)
                self._terms(term.branches, depth)
            case _:
                children: Any = term.children()
                for child in children:
                    self.term(child, depth)

    def _terms(self, terms: tuple[Term, ...], depth: int) -> None:
        for term in terms:
            self.bits("1")
            self.term(term, depth)
        self.bits("0")

    def _type(self, type: ConstantType) -> None:
        for name in [*[tags.TYPE_APPLICATION] * TYPE_ARITIES[type.name], type.name]:
            self.bits(f"1{tags.TYPES.index(name):0{tags.TYPE_TAG_BITS}b}")
        for argument in type.arguments:
            self._type(argument)

    def _value(self, type: ConstantType, value: Any) -> None:
        match type.name:
            case "integer":
                self.natural(2 * value if value >= 0 else -2 * value - 1)
            case "bytestring":
                self.bytestring(value)
            case "string":
                self.bytestring(value.encode())
            case "data":
                self.bytestring(encode_data(value))
            case "bool":
                self.bits("1" if value else "0")
            case "pair":
                self._value(type.arguments[0], value.first)
                self._value(type.arguments[1], value.second)
            case "value":
                self._value(LISTED_COINS, value.listed())
            case "bls12_381_G1_element" | "bls12_381_G2_element":  # only to have a size
                self.bytestring(value.compress())
            case "list" | "array":
                for item in value.parts():
                    self.bits("1")
                    self._value(type.arguments[0], item)
                self.bits("0")
            case _:  # unit takes no bits
                pass
