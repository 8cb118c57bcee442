"""Integers of any length, and strings with the escapes of the Haskell 2010 report (2.6)."""

import re
from functools import cache

from ..core.errors import Source

# Python refuses to convert more digits than this at once, at its strictest setting.
_SAFE_DIGITS = 640
_SAFE_BITS = 2000

_CONTROLS = (  # noqa: SIM905
    "NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI "
    "DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US SP"
).split()
_LETTERS = dict(zip("abfnrtv\\\"'", "\a\b\f\n\r\t\v\\\"'", strict=True))
_NAMED = {name: chr(code) for code, name in enumerate(_CONTROLS)} | {"DEL": "\x7f"} | _LETTERS
_SPELLINGS = {character: name for name, character in _NAMED.items()}
_ESCAPE = re.compile(
    r"\\(?:(?P<decimal>[0-9]+)|[xX](?P<hex>[0-9a-fA-F]+)|[oO](?P<octal>[0-7]+)"
    r"|\^(?P<control>[@-_])|(?P<empty>&|\s+\\)"
    rf"|(?P<named>{'|'.join(map(re.escape, sorted(_NAMED, key=len, reverse=True)))})|)"
)
# Controls, and what is invisible or would reorder a line. The native runtime has the same list.
_NEEDS_ESCAPE = re.compile(r'[\x00-\x1f"\\\x7f-\x9f\u200b-\u200f\u2028-\u202e\u2060-\u206f\ufeff]')


def read_integer(text: str) -> int:
    if len(text) <= _SAFE_DIGITS:
        return int(text)
    if text[0] in "+-":
        return read_integer(text[1:]) * (-1 if text[0] == "-" else 1)
    half = len(text) // 2
    return read_integer(text[:-half]) * 10**half + read_integer(text[-half:])


def show_integer(number: int) -> str:
    if number.bit_length() <= _SAFE_BITS:
        return str(number)
    if number < 0:
        return f"-{show_integer(-number)}"
    # Python divides in quadratic time, while `decimal` multiplies in nearly linear time.
    from decimal import MAX_EMAX, MAX_PREC, Decimal, localcontext

    @cache
    def power(bits: int) -> Decimal:
        return Decimal(2) ** bits

    def converted(number: int, bits: int) -> Decimal:
        if bits <= _SAFE_BITS:
            return Decimal(number)
        half = bits // 2
        high, low = number >> half, number & ((1 << half) - 1)
        return converted(high, bits - half) * power(half) + converted(low, half)

    with localcontext(prec=MAX_PREC, Emax=MAX_EMAX):
        return str(converted(number, number.bit_length()))


def read_string(token: str, source: Source, offset: int) -> str:
    """The string that a token at this offset of the source denotes."""

    def unescape(escape: re.Match[str]) -> str:
        where = offset + 1 + escape.start()
        match escape.lastgroup:
            case "empty":
                return ""
            case "named":
                return _NAMED[escape["named"]]
            case "control":
                return chr(ord(escape["control"]) - ord("@"))
            case "decimal":
                code = read_integer(escape["decimal"])
            case "hex":
                code = int(escape["hex"], 16)
            case "octal":
                code = int(escape["octal"], 8)
            case _:
                raise source.error(where, "syntax error: unknown escape in a string")
        if code > 0x10FFFF:
            raise source.error(where, "syntax error: this escape is past the last character")
        return chr(code)

    # As in Haskell's Text, a surrogate becomes the replacement character.
    return re.sub("[\ud800-\udfff]", "\ufffd", _ESCAPE.sub(unescape, token[1:-1]))


def show_string(text: str) -> str:
    def escape(match: re.Match[str]) -> str:
        spelling = _SPELLINGS.get(match[0]) or str(ord(match[0]))
        following = text[match.end() : match.end() + 1]
        would_merge = spelling.isdigit() and "0" <= following <= "9"
        would_merge |= spelling == "SO" and following == "H"
        return f"\\{spelling}\\&" if would_merge else f"\\{spelling}"

    return f'"{_NEEDS_ESCAPE.sub(escape, text)}"'
