"""Scripts as files: flat, flat wrapped in CBOR as the ledger has it, and that in hexadecimal.

A script's settings remember how it came: its number of `wrappers`, any `trailing` bytes, and an
unusual `spelling`, which it keeps for as long as no pass changes it.
"""

import re
from typing import Any, NamedTuple

from ...constants.cbor import BYTES, CborReader, Malformed, head
from ...core import InputError, Program, find_dialect
from ...core.files import decode
from ..decode import from_flat
from ..encode import to_flat
from ..target import target_of


class Spelling(NamedTuple):
    """Flat and CBOR can spell one script in several ways, and each has a hash of its own."""

    usual: bytes
    wrapping: bytes
    flat: bytes


def read_binary(content: bytes, name: str) -> Program:
    """A flat program starts with its version, 1, so it cannot be taken for CBOR bytes."""
    start, end, settings = 0, len(content), dict[str, Any]()
    wrapping = b""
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
            wrapping = content[start : start + skipped]
            start, end = start + skipped, start + skipped + length
        root = from_flat(content[start:end])
    except Malformed as error:
        raise InputError(f"{name}: byte {start + error.offset}: {error}") from None
    flat = to_flat(root)
    if flat != content[start:end] or (wrapping and wrapping != head(BYTES, len(flat))):
        settings["spelling"] = Spelling(flat, wrapping, content[start:end])
    return Program(find_dialect("uplc"), root, settings=settings)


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


def from_digits(digits: object, place: str, language: str | None) -> Program:
    """The script in a field of a JSON file, which may name its language."""
    if not isinstance(digits, str) or not re.fullmatch("(?:[0-9a-fA-F]{2})++", digits):
        raise InputError(f"{place}: expected a string of hexadecimal digits, two for each byte")
    content = bytes.fromhex(digits)
    if content[0] // 32 != BYTES:
        raise InputError(f"{place}: the script is not wrapped in CBOR")
    script = read_binary(content, place)
    return script.with_settings(language=language, named_language=language)


def flat_as_it_is(script: Program) -> bytes:
    return _spelling(script).flat


def _spelling(script: Program) -> Spelling:
    flat, own = to_flat(script.root), script.settings.get("spelling")
    return own if own and own.usual == flat else Spelling(flat, b"", flat)


def flat_bytes(script: Program) -> bytes:
    return flat_as_it_is(script.check_settings())


def _wrapped(content: bytes) -> bytes:
    return head(BYTES, len(content)) + content


def _ledger_bytes(script: Program) -> bytes:
    _, wrapping, flat = _spelling(script)
    return (wrapping or head(BYTES, len(flat))) + flat + script.settings.get("trailing", b"")


def script_hash(script: Program) -> str:
    """What a script's address and policy ID are made from, in hexadecimal."""
    from hashlib import blake2b

    language = int(target_of(script).language[1:])
    return blake2b(bytes([language]) + _ledger_bytes(script), digest_size=28).hexdigest()


def as_it_came(script: Program) -> bytes:
    content = _ledger_bytes(script.check_settings())
    return _wrapped(content) if script.settings.get("wrappers") == 2 else content


def hex_text(script: Program) -> bytes:
    return f"{as_it_came(script).hex()}\n".encode()
