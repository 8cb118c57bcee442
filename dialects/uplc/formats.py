"""Scripts as files: flat, flat wrapped in CBOR as the ledger has it, and that in hexadecimal.

A script's settings remember how it came: its number of `wrappers`, and any `trailing` bytes.
"""

import re
from typing import Any

from ..constants.cbor import BYTES, CborReader, Malformed, head
from ..core import Format, InputError, Program, find_dialect
from ..core.files import decode
from .decode import from_flat
from .encode import to_flat


def read_binary(content: bytes, name: str) -> Program:
    """A flat program starts with its version, 1, so it cannot be taken for CBOR bytes."""
    start, end, settings = 0, len(content), dict[str, Any]()
    try:
        # cardano-cli wraps the ledger's bytes once more.
        for wrappers in (1, 2):
            if start == end or content[start] // 32 != BYTES:
                break
            if "trailing" in settings:
                raise Malformed(end - start, "there is more after the end of the CBOR")
            skipped, length = _wrapping(content[start:end])
            if trailing := content[start + skipped + length : end]:
                settings["trailing"] = trailing
            if wrappers > 1:
                settings["wrappers"] = wrappers
            start, end = start + skipped, start + skipped + length
        return Program(find_dialect("uplc"), from_flat(content[start:end]), settings=settings)
    except Malformed as error:
        raise InputError(f"{name}: byte {start + error.offset}: {error}") from None


def _wrapping(content: bytes) -> tuple[int, int]:
    """The lengths of the head and of the rest of the CBOR bytestring that `content` starts with."""
    reader = CborReader(content)
    _, length = reader.head()
    if length is None:
        raise Malformed(0, "the CBOR around a script must have a definite length")
    start = reader.offset
    reader.take(length)
    return start, length


def read_hex(content: bytes, name: str) -> Program:
    source = decode(content, name)
    if stray := re.search(r"[^0-9a-fA-F\s]", source.text):
        raise source.error(stray.start(), "syntax error: expected a hexadecimal digit")
    digits = "".join(source.text.split())
    if len(digits) % 2:
        end = len(source.text.rstrip())
        raise source.error(end, "syntax error: the number of hexadecimal digits is odd")
    return read_binary(bytes.fromhex(digits), name)


def _flat(program: Program) -> bytes:
    return to_flat(program.check_settings().root)


def wrapped(content: bytes) -> bytes:
    return head(BYTES, len(content)) + content


def ledger_bytes(program: Program) -> bytes:
    """The script as a transaction holds it."""
    return wrapped(_flat(program)) + program.settings.get("trailing", b"")


def as_it_came(program: Program) -> bytes:
    content = ledger_bytes(program)
    return wrapped(content) if program.settings.get("wrappers") == 2 else content


def _hex(program: Program) -> bytes:
    return f"{as_it_came(program).hex()}\n".encode()


FORMATS = {
    "flat": Format(read_binary, _flat),
    "cbor": Format(read_binary, as_it_came),
    "hex": Format(read_hex, _hex),
}
