"""Reading constants and their types."""

import re
from collections.abc import Callable

from ..core.errors import Source
from ..core.text.tokens import Mismatch, Tokens
from .coins import LISTED_COINS, Coins
from .curves import G1, G2, Point
from .data_text import read_foreign_data
from .literals import read_integer, read_string
from .values import (
    BOOL,
    BYTESTRING,
    DATA,
    HOLE,
    INTEGER,
    STRING,
    TYPE_ARITIES,
    UNIT,
    Array,
    ConsList,
    ConstantType,
    DataBytes,
    DataConstr,
    DataInteger,
    DataList,
    DataMap,
    Failure,
    Pair,
    Value,
    list_of,
    pair_of,
)

_DECIMAL = re.compile(r"[-+]?[0-9]+")
_BYTES = re.compile(r"#(?:[0-9a-fA-F]{2})*+")
_DATA_KEYWORDS = frozenset({"Constr", "Map", "List", "I", "B"})
_ENTRY = pair_of(DATA, DATA)


def parse_constant(
    text: str, type: ConstantType | None = None, name: str = "<argument>"
) -> tuple[ConstantType, Value]:
    """A whole text as one constant, or `data` as CBOR or JSON. Errors are located in `name`."""
    source = Source(name, text)
    if type in (None, DATA) and (data := read_foreign_data(source)) is not None:
        return DATA, data
    tokens = Tokens(source)
    try:
        constant = read_constant(tokens, type)
        tokens.expect_end()
    except Mismatch:
        raise tokens.failure() from None
    return constant


def read_constant_type(tokens: Tokens) -> ConstantType:
    """`integer`, `(list integer)` or `(pair a b)`."""
    if not tokens.accept("("):
        if TYPE_ARITIES.get(tokens.peek()) != 0:
            tokens.expected("a builtin type")
        return ConstantType(tokens.take())
    if arity := TYPE_ARITIES.get(tokens.peek()):
        name = tokens.take()
        result = ConstantType(name, tuple([read_constant_type(tokens) for _ in range(arity)]))
    else:
        result = read_constant_type(tokens)
    tokens.expect(")")
    return result


def read_constant(tokens: Tokens, type: ConstantType | None = None) -> tuple[ConstantType, Value]:
    """A constant of the given type, or of any. What nothing determines stays `HOLE`."""
    type = type or HOLE
    token = tokens.peek()
    if token == "(":
        return _read_parenthesised(tokens, type)
    if token == "[" and type.name in ("list", HOLE.name):
        element, items = _read_list(tokens, type.arguments[0] if type.arguments else HOLE)
        return list_of(element), items
    if token == "[" and type.name == "array":
        return type, Array(_read_list(tokens, type.arguments[0])[1])
    if token == "[" and type.name == Coins.type_name:
        return type, _checked(tokens, lambda: Coins.of(read_constant(tokens, LISTED_COINS)[1]))
    if token[:2] == "0x" and (group := _group(type, token)):
        point = _checked(tokens, lambda: group.uncompress(bytes.fromhex(tokens.take()[2:])))
        return ConstantType(group.type_name), point
    if type in (INTEGER, HOLE) and (token in ("+", "-") or _DECIMAL.fullmatch(token)):
        return INTEGER, _read_integer(tokens)
    if type in (BYTESTRING, HOLE) and token[:1] == "#":
        return BYTESTRING, _read_bytes(tokens)
    if type in (STRING, HOLE) and token[:1] == '"' and len(token) > 1:
        offset = tokens.offset
        return STRING, read_string(tokens.take(), tokens.source, offset)
    if type in (BOOL, HOLE) and token in ("True", "False"):
        return BOOL, tokens.take() == "True"
    if type in (DATA, HOLE) and token in _DATA_KEYWORDS:
        return DATA, _read_data(tokens)
    tokens.expected("a constant" if type == HOLE else f"a constant of type {type}")


def _group(wanted: ConstantType, token: str) -> type[Point] | None:
    fitting = [group for group in (G1, G2) if len(token) == 2 + 2 * group.length]
    return next((group for group in fitting if wanted.name in (group.type_name, HOLE.name)), None)


def _checked(tokens: Tokens, read: Callable[[], Value]) -> Value:
    offset = tokens.offset
    try:
        return read()
    except Failure as failure:
        raise tokens.source.error(offset, f"syntax error: {failure}") from None


def _read_parenthesised(tokens: Tokens, type: ConstantType) -> tuple[ConstantType, Value]:
    """Unit, a pair, or a constant in parentheses."""
    tokens.expect("(")
    if type in (UNIT, HOLE) and tokens.accept(")"):
        return UNIT, None
    is_pair = type.name == "pair"
    first_type, first = read_constant(tokens, type.arguments[0] if is_pair else type)
    if is_pair or (type == HOLE and tokens.peek() == ","):
        tokens.expect(",")
        second_type, second = read_constant(tokens, type.arguments[1] if is_pair else HOLE)
        tokens.expect(")")
        return pair_of(first_type, second_type), Pair(first, second)
    tokens.expect(")")
    return first_type, first


def _read_list(tokens: Tokens, element: ConstantType) -> tuple[ConstantType, ConsList]:
    """Each item is read at the type of those before it, and may fill that type's holes."""
    tokens.expect("[")
    items: list[Value] = []
    while tokens.peek() != "]" if not items else tokens.accept(","):
        element, item = read_constant(tokens, element)
        items.append(item)
    tokens.expect("]")
    return element, ConsList.of(items)


def _read_data(tokens: Tokens) -> Value:
    match tokens.take():
        case "I":
            return DataInteger(_read_integer(tokens))
        case "B":
            return DataBytes(_read_bytes(tokens))
        case "List":
            return DataList(_read_list(tokens, DATA)[1])
        case "Map":
            return DataMap(_read_list(tokens, _ENTRY)[1])
        case _:
            return DataConstr(_read_integer(tokens), _read_list(tokens, DATA)[1])


def _read_integer(tokens: Tokens) -> int:
    if tokens.accept("("):
        number = _read_integer(tokens)
        tokens.expect(")")
        return number
    # Plutus lets a space follow the sign.
    sign = tokens.take() if tokens.peek() in ("+", "-") and tokens.peek(1).isdigit() else ""
    if not _DECIMAL.fullmatch(tokens.peek()):
        tokens.expected("an integer")
    return read_integer(sign + tokens.take())


def _read_bytes(tokens: Tokens) -> bytes:
    if not _BYTES.fullmatch(tokens.peek()):
        tokens.expected("'#' and an even number of hexadecimal digits")
    return bytes.fromhex(tokens.take()[1:])
