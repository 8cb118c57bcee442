"""Files of inputs: each line is a JSON object with the arguments of one run."""

import json
import re
from collections.abc import Generator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, NamedTuple

from ...constants.cbor import Malformed, decode_data
from ...constants.data_text import CBOR_PREFIX
from ..errors import InputError, Source, unknown
from ..files import decode, parse_json, read_bytes, read_source
from ..limits import deep
from .outcome import Status

_KEYS = {"args": list, "name": str, "expect": str, "measured": bool, "validator": str}
_KINDS = {list: "a list", str: "a string", bool: "true or false"}
_EXPECTED = (Status.VALUE, Status.ERROR)


class Input(NamedTuple):
    name: str
    arguments: tuple[str, ...]
    """As `--arg` takes them."""
    expect: Status | None = None
    measured: bool = True
    """Whether its cost counts."""
    validator: str | None = None
    """The title of the one in a blueprint that it is for."""

    @contextmanager
    def blamed(self) -> Generator[None]:
        """Name this input in an error about its arguments."""
        try:
            yield
        except InputError as error:
            if not self.name or not str(error).startswith(("<argument", "too many arguments")):
                raise
            raise InputError(f"{self.name}: {error}") from None


@deep()
def read_argument(path: str) -> str:
    """The text of the argument that a file holds. `.cbor` may be binary or, like `.hex`, digits."""
    content = read_bytes(path)
    if Path(path).suffix.lower() not in (".cbor", ".hex"):
        return decode(content, path).text
    if not re.fullmatch(rb"\s*(?:[0-9a-fA-F]{2})++\s*", content):
        with suppress(Malformed):
            decode_data(content)
            return CBOR_PREFIX + content.hex()
    return CBOR_PREFIX + decode(content, path).text.strip()


@deep()
def read_inputs(path: str | Path) -> list[Input]:
    source, found, start = read_source(path), list[Input](), 0
    for number, line in enumerate(source.text.split("\n"), 1):
        if line.strip():
            row = parse_json(source, start, start + len(line))
            found.append(_input(row, f"line {number}", source, start))
        start += len(line) + 1
    if not found:
        raise InputError(f"{source.name}: it has no inputs")
    return found


def _input(row: Any, name: str, source: Source, at: int) -> Input:
    if not hasattr(row, "items"):
        raise source.error(at, 'expected an object, such as {"args": ["I 1"]}')
    for key, value in row.items():
        if key not in _KEYS:
            raise source.error(at, unknown("key", key, _KEYS))
        if type(value) is not _KEYS[key]:
            raise source.error(at, f"'{key}' must be {_KINDS[_KEYS[key]]}")
    if "args" not in row:
        raise source.error(at, "this input has no 'args'")
    if row.get("expect", Status.VALUE) not in _EXPECTED:
        raise source.error(at, unknown("outcome", row["expect"], _EXPECTED))
    try:
        arguments = [json.dumps(a) if hasattr(a, "items") else str(a) for a in row["args"]]
    except (ValueError, RecursionError):
        raise source.error(at, "an argument is too large as JSON: give it as CBOR") from None
    expect = Status(row["expect"]) if "expect" in row else None
    measured, validator = row.get("measured", True), row.get("validator")
    return Input(row.get("name", name), tuple(arguments), expect, measured, validator)
