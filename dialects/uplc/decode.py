"""Reading the flat format, by the appendix of the Plutus Core specification."""

from collections.abc import Sequence
from typing import TypeVar

from ..constants import TYPE_ARITIES, ConsList, ConstantType, Failure, Pair, Value
from ..constants.cbor import Malformed, decode_data
from ..constants.coins import LISTED_COINS, Coins
from ..constants.values import Array
from ..core import Term, deep
from . import tags
from .syntax import (
    LARGEST_TAG,
    Apply,
    Builtin,
    Case,
    Constant,
    Constr,
    Delay,
    Error,
    Force,
    Lambda,
    Script,
    Var,
)
from .text import version_problem

Item = TypeVar("Item")


@deep()
def from_flat(content: bytes) -> Script:
    """The script that these bytes hold; `Malformed` if they hold none."""
    return _Reader(content).script()


class _Reader:
    def __init__(self, content: bytes) -> None:
        self._bits = f"{int.from_bytes(content):0{8 * len(content)}b}" if content else ""
        self._position = 0
        self._minor = 1

    def script(self) -> Script:
        version = (self._natural(), self._natural(), self._natural())
        if problem := version_problem(version):
            raise Malformed(0, problem)
        self._minor = version[1]
        body = self._term(0)
        self._unpad()
        if self._position < len(self._bits):
            raise Malformed(self._position // 8, "there is more after the end of the program")
        return Script(self._minor, body)

    def _malformed(self, cause: str) -> Malformed:
        """An error at the last bit that was read."""
        return Malformed((self._position - 1) // 8, cause)

    def _take(self, count: int) -> str:
        if self._position + count > len(self._bits):
            raise Malformed(len(self._bits) // 8, "the program ends too soon")
        self._position += count
        return self._bits[self._position - count : self._position]

    def _more(self) -> bool:
        return self._take(1) == "1"

    def _tagged(self, table: Sequence[Item], width: int, what: str) -> Item:
        tag = int(self._take(width), 2)
        if tag >= len(table):
            raise self._malformed(f"no {what} has the tag {tag}")
        return table[tag]

    def _unpad(self) -> None:
        if int(self._take(8 - self._position % 8), 2) != 1:
            raise self._malformed("expected padding: zeros, then a one that ends the byte")

    def _natural(self) -> int:
        groups = [self._take(8)]
        while groups[-1][0] == "1":
            groups.append(self._take(8))
        return int("".join([group[1:] for group in reversed(groups)]), 2)

    def _bytestring(self) -> bytes:
        self._unpad()
        content = bytearray()
        while length := int(self._take(8), 2):
            content += int(self._take(8 * length), 2).to_bytes(length)
        return bytes(content)

    def _term(self, depth: int) -> Term:
        form = self._tagged(tags.TERMS, tags.TERM_TAG_BITS, "term")
        if form is Var:
            index = self._natural()
            if not 1 <= index <= depth:
                raise self._malformed("scope error: this variable is not bound")
            return Var(f"v{depth - index}")
        if form is Lambda:
            return Lambda(f"v{depth}", self._term(depth + 1))
        if form is Apply:
            return Apply(self._term(depth), self._term(depth))
        if form is Delay or form is Force:
            return form(self._term(depth))
        if form is Builtin:
            return Builtin(self._tagged(tags.BUILTIN_NAMES, tags.BUILTIN_TAG_BITS, "builtin"))
        if form is Constant:
            type = self._type()
            if self._more():
                raise self._malformed("there is more after the end of this type")
            return Constant(type, self._value(type))
        if form is Error:
            return Error()
        if self._minor == 0:
            raise self._malformed(f"'{form.__name__.lower()}' needs version 1.1.0")
        if form is Case:
            return Case(self._term(depth), self._terms(depth))
        if (tag := self._natural()) > LARGEST_TAG:
            raise self._malformed("the tag of a constr is an unsigned 64-bit integer")
        return Constr(tag, self._terms(depth))

    def _terms(self, depth: int) -> tuple[Term, ...]:
        terms: list[Term] = []
        while self._more():
            terms.append(self._term(depth))
        return tuple(terms)

    def _type(self, applications: int = 0) -> ConstantType:
        if not self._more():
            raise self._malformed("this type ends too soon")
        name = self._tagged(tags.TYPES, tags.TYPE_TAG_BITS, "builtin type")
        if name == tags.TYPE_APPLICATION:
            return self._type(applications + 1)
        if TYPE_ARITIES[name] != applications:
            raise self._malformed(f"{name} takes {TYPE_ARITIES[name]} types, not {applications}")
        return ConstantType(name, tuple([self._type() for _ in range(applications)]))

    def _value(self, type: ConstantType) -> Value:
        match type.name:
            case "integer":
                half, is_negative = divmod(self._natural(), 2)
                return -1 - half if is_negative else half
            case "bytestring":
                return self._bytestring()
            case "string":
                try:
                    return self._bytestring().decode()
                except UnicodeDecodeError:
                    raise self._malformed("the string that ends here is not UTF-8") from None
            case "data":
                return self._data()
            case "bool":
                return self._more()
            case "unit":
                return None
            case "pair":
                return Pair(self._value(type.arguments[0]), self._value(type.arguments[1]))
            case "list" | "array":
                items: list[Value] = []
                while self._more():
                    items.append(self._value(type.arguments[0]))
                return ConsList.of(items) if type.name == "list" else Array(items)
            case "value":
                try:
                    return Coins.of(self._value(LISTED_COINS))
                except Failure as failure:
                    raise self._malformed(f"in the constant that ends here, {failure}") from None
            case name:
                raise self._malformed(f"a script cannot hold a constant of type {name}")

    def _data(self) -> Value:
        content = self._bytestring()
        try:
            return decode_data(content)
        except Malformed as error:
            raise self._malformed(f"in the data constant that ends here, {error}") from None
