"""What builtins compute, where Python has no function for it."""

import sys
from collections.abc import Callable
from typing import Any

from .cbor import encode_data
from .measures import check_extent
from .values import (
    NIL,
    Array,
    ConsList,
    Data,
    DataBytes,
    DataConstr,
    DataInteger,
    DataList,
    DataMap,
    Failure,
    Pair,
)

_EXP_MOD_BITS = 8192
_DATA_CASES: dict[type, int] = {
    DataConstr: 0,
    DataMap: 1,
    DataList: 2,
    DataInteger: 3,
    DataBytes: 4,
}


def fits_signed(number: int, bits: int) -> bool:
    return (number if number >= 0 else ~number).bit_length() < bits


def divide(left: int, right: int) -> int:
    if right == 0:
        raise Failure("division by zero")
    return left // right


def modulo(left: int, right: int) -> int:
    if right == 0:
        raise Failure("division by zero")
    return left % right


def quotient(left: int, right: int) -> int:
    magnitude = divide(abs(left), abs(right))
    return magnitude if (left < 0) == (right < 0) else -magnitude


def remainder(left: int, right: int) -> int:
    magnitude = modulo(abs(left), abs(right))
    return -magnitude if left < 0 else magnitude


def cons_byte(byte: int, rest: bytes) -> bytes:
    if not 0 <= byte < 256:
        raise Failure("consByteString: not a byte")
    return bytes([byte]) + rest


def slice_bytes(start: int, length: int, whole: bytes) -> bytes:
    if not (fits_signed(start, 64) and fits_signed(length, 64)):
        raise Failure("sliceByteString: not a signed 64-bit integer")
    start = max(start, 0)
    return whole[start : start + max(length, 0)]


def index_bytes(whole: bytes, index: int) -> int:
    if not 0 <= index < len(whole):
        raise Failure("indexByteString: index out of bounds")
    return whole[index]


def decode_utf8(encoded: bytes) -> str:
    try:
        return encoded.decode()
    except UnicodeDecodeError:
        raise Failure("decodeUtf8: invalid UTF-8") from None


def exp_mod(base: int, exponent: int, modulus: int) -> int:
    if modulus <= 0 or not fits_signed(modulus, _EXP_MOD_BITS):
        raise Failure("expModInteger: the modulus is not positive, or is too large")
    if modulus == 1:
        return 0
    if not (fits_signed(base, _EXP_MOD_BITS) and fits_signed(exponent, _EXP_MOD_BITS)):
        raise Failure("expModInteger: the base or the exponent is too large")
    try:
        return pow(base, exponent, modulus)
    except ValueError:
        raise Failure("expModInteger: the base has no inverse") from None


def array_length(array: Array) -> int:
    return len(array.items)


def index_array(array: Array, index: int) -> Any:
    if not 0 <= index < len(array.items):
        raise Failure("indexArray: index out of bounds")
    return array.items[index]


def index_many(array: Array, indices: ConsList) -> ConsList:
    return ConsList.of([index_array(array, index) for index in indices])


def serialise(data: Data) -> bytes:
    check_extent(data, "serialise this data")
    return encode_data(data)


def head(items: ConsList) -> Any:
    if items is NIL:
        raise Failure("headList: empty list")
    return items.head


def tail(items: ConsList) -> ConsList:
    if items is NIL:
        raise Failure("tailList: empty list")
    return items.tail


def drop(count: int, items: ConsList) -> ConsList:
    for _ in range(max(0, min(count, sys.maxsize))):
        if items is NIL:
            break
        items = items.tail
    return items


def empty_list(unit: None) -> ConsList:
    return NIL


def second(first: Any, result: Any) -> Any:
    return result


def if_then_else(test: bool, yes: Any, no: Any) -> Any:
    return yes if test else no


def choose_list(items: ConsList, empty: Any, other: Any) -> Any:
    return empty if items is NIL else other


def choose_data(data: Data, *branches: Any) -> Any:
    return branches[_DATA_CASES[type(data)]]


def constr_data(tag: int, fields: ConsList) -> Data:
    if not 0 <= tag < 2**64:
        raise Failure("constrData: the tag is not an unsigned 64-bit integer")
    return DataConstr(tag, fields)


def un_constr_data(data: Data) -> Pair:
    if not isinstance(data, DataConstr):
        raise Failure("unConstrData: not a Constr")
    return Pair(data.tag, data.fields)


def unwrap(form: type[Data], name: str) -> Callable[[Data], Any]:
    """The builtin `un<name>Data`."""

    def run(data: Data) -> Any:
        if type(data) is not form:
            raise Failure(f"un{name}Data: not built by {name}")
        return data.parts()[0]

    return run
