"""Scripts as files: flat, flat wrapped in CBOR as the ledger has it, and that in hexadecimal."""

import re

from ..core import Format, InputError, Program
from ..core.files import decode
from .cbor import BYTES, CborReader, Malformed, head
from .decode import from_flat
from .encode import to_flat
from .syntax import Script

# cardano-cli wraps the ledger's bytes once more.
_MOST_WRAPPINGS = 2


def _read_binary(content: bytes, name: str) -> Script:
    """A flat program starts with its version, 1, so it cannot be taken for CBOR bytes."""
    start = 0
    try:
        for _ in range(_MOST_WRAPPINGS):
            if content[start : start + 1] and content[start] // 32 == BYTES:
                start += _wrapping(content[start:])
        return from_flat(content[start:])
    except Malformed as error:
        raise InputError(f"{name}: byte {start + error.offset}: {error}") from None


def _wrapping(content: bytes) -> int:
    """The length of the head of the CBOR bytestring that `content` is."""
    reader = CborReader(content)
    _, length = reader.head()
    if length is None:
        raise Malformed(0, "the CBOR around a script must have a definite length")
    start = reader.offset
    reader.take(length)
    reader.expect_end()
    return start


def _read_hex(content: bytes, name: str) -> Script:
    source = decode(content, name)
    if stray := re.search(r"[^0-9a-fA-F\s]", source.text):
        raise source.error(stray.start(), "syntax error: expected a hexadecimal digit")
    digits = "".join(source.text.split())
    if len(digits) % 2:
        end = len(source.text.rstrip())
        raise source.error(end, "syntax error: the number of hexadecimal digits is odd")
    return _read_binary(bytes.fromhex(digits), name)


def _flat(program: Program) -> bytes:
    return to_flat(program.root)


def _cbor(program: Program) -> bytes:
    flat = _flat(program)
    return head(BYTES, len(flat)) + flat


def _hex(program: Program) -> bytes:
    return f"{_cbor(program).hex()}\n".encode()


FORMATS = {
    "flat": Format(_read_binary, _flat),
    "cbor": Format(_read_binary, _cbor),
    "hex": Format(_read_hex, _hex),
}
