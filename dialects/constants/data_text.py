"""`data` as Cardano's tools write it: CBOR in hexadecimal, and JSON by the detailed schema."""

import re
import reprlib
from typing import Any

from ..core.errors import InputError, Source, abbreviated
from ..core.files import parse_json
from .cbor import Malformed, decode_data
from .values import ConsList, Data, DataBytes, DataConstr, DataInteger, DataList, DataMap, Pair

CBOR_PREFIX = "cbor:"
_HEX = re.compile(r"(?:[0-9a-fA-F]{2})*+")


def read_foreign_data(source: Source) -> Data | None:
    """None if the text is in neither form. Digits alone are an integer, unless after `cbor:`."""
    text = source.text.strip()
    if text.startswith("{") and not text.startswith("{-"):
        return _from_json(parse_json(source), source.name)
    digits = text.removeprefix(CBOR_PREFIX)
    if digits == text and (not text or text.isdigit() or not _HEX.fullmatch(text)):
        return None
    if not _HEX.fullmatch(digits):
        raise InputError(f"{source.name}: expected an even number of hexadecimal digits")
    try:
        return decode_data(bytes.fromhex(digits))
    except Malformed as error:
        raise InputError(f"{source.name}: byte {error.offset}: {error}") from None


def _from_json(value: Any, place: str) -> Data:
    keys = sorted(value) if hasattr(value, "keys") else None
    if keys == ["int"] and type(value["int"]) is int:
        return DataInteger(value["int"])
    if keys == ["bytes"] and type(value["bytes"]) is str and _HEX.fullmatch(value["bytes"]):
        return DataBytes(bytes.fromhex(value["bytes"]))
    if keys == ["list"] and _is_list(value["list"]):
        return DataList(ConsList.of([_from_json(item, place) for item in value["list"]]))
    if keys == ["map"] and _is_list(value["map"]):
        return DataMap(ConsList.of([_entry(entry, place) for entry in value["map"]]))
    if keys == ["constructor", "fields"] and _is_list(value["fields"]):
        tag = value["constructor"]
        if type(tag) is int and 0 <= tag < 2**64:
            return DataConstr(tag, ConsList.of([_from_json(f, place) for f in value["fields"]]))
    raise _wrong(
        value, place, 'one of "int", "bytes", "list", "map", or "constructor" and "fields"'
    )


def _is_list(value: object) -> bool:
    return isinstance(value, list)


def _entry(entry: Any, place: str) -> Pair:
    if not hasattr(entry, "keys") or sorted(entry) != ["k", "v"]:
        raise _wrong(entry, place, '"k" and "v"')
    return Pair(_from_json(entry["k"], place), _from_json(entry["v"], place))


def _wrong(value: Any, place: str, wanted: str) -> InputError:
    shown = abbreviated(reprlib.repr(value), 80)
    return InputError(f"{place}: this is not data, an object with {wanted}: {shown}")
