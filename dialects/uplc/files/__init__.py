"""The files that hold scripts, by their extensions."""

from ...core import Format
from .documents import read_document, write_document, write_envelope
from .wrappers import as_it_came, flat_bytes, hex_text, read_binary, read_hex

FORMATS = {
    "flat": Format(read_binary, flat_bytes),
    "cbor": Format(read_binary, as_it_came),
    "hex": Format(read_hex, hex_text),
    "plutus": Format(read_document, write_envelope),
    "json": Format(read_document, write_document),
}
