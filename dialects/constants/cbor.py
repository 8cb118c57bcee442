"""`data` constants as CBOR, by the appendix of the Plutus Core specification.

No general library will do: the specification fixes which lengths are indefinite, and allows no
block of more than 64 bytes.
"""

from collections.abc import Callable, Iterator

from .values import ConsList, Data, DataBytes, DataConstr, DataInteger, DataList, DataMap, Pair

_NATURAL, _NEGATIVE, BYTES, _ARRAY, _MAP, _TAG = 0, 1, 2, 4, 5, 6
_INDEFINITE, _BREAK = 31, b"\xff"
_BLOCK = 64
_BIG_NATURAL, _BIG_NEGATIVE, _ANY_CONSTR = 2, 3, 102
_CONSTR_TAGS = [*range(121, 128), *range(1280, 1401)]


class Malformed(Exception):
    """Binary input is wrong at this offset, in bytes."""

    def __init__(self, offset: int, cause: str) -> None:
        super().__init__(cause)
        self.offset = offset


def head(major: int, argument: int) -> bytes:
    if argument < 24:
        return bytes([32 * major + argument])
    width = next(width for width in range(4) if argument < 256 ** (2**width))
    return bytes([32 * major + 24 + width]) + argument.to_bytes(2**width)


def encode_data(data: Data) -> bytes:
    out = bytearray()
    _write(data, out)
    return bytes(out)


def decode_data(content: bytes) -> Data:
    reader = CborReader(content)
    data = reader.data()
    reader.expect_end()
    return data


def _write(data: Data, out: bytearray) -> None:
    match data:
        case DataInteger():
            out += _integer(data.value)
        case DataBytes():
            out += _bytes(data.value)
        case DataList():
            _write_list(data.items, out)
        case DataMap():
            out += head(_MAP, len(data.entries.parts()))
            for entry in data.entries:
                _write(entry.first, out)
                _write(entry.second, out)
        case _:
            tag: int
            tag, fields = data.parts()
            if 0 <= tag < len(_CONSTR_TAGS):
                out += head(_TAG, _CONSTR_TAGS[tag])
            else:
                out += head(_TAG, _ANY_CONSTR) + head(_ARRAY, 2) + _integer(tag, _whole)
            _write_list(fields, out)


def _write_list(items: ConsList, out: bytearray) -> None:
    # Plutus itself gives the empty list a definite length.
    out.append(32 * _ARRAY + (_INDEFINITE if items else 0))
    for item in items:
        _write(item, out)
    if items:
        out += _BREAK


def _whole(content: bytes) -> bytes:
    return head(BYTES, len(content)) + content


def _integer(number: int, write: Callable[[bytes], bytes] | None = None) -> bytes:
    magnitude = number if number >= 0 else -1 - number
    if magnitude < 2**64:
        return head(_NATURAL if number >= 0 else _NEGATIVE, magnitude)
    digits = magnitude.to_bytes((magnitude.bit_length() + 7) // 8)
    return head(_TAG, _BIG_NATURAL if number >= 0 else _BIG_NEGATIVE) + (write or _bytes)(digits)


def _bytes(content: bytes) -> bytes:
    if len(content) <= _BLOCK:
        return _whole(content)
    blocks = [_bytes(content[at : at + _BLOCK]) for at in range(0, len(content), _BLOCK)]
    return bytes([32 * BYTES + _INDEFINITE]) + b"".join(blocks) + _BREAK


class CborReader:
    def __init__(self, content: bytes) -> None:
        self.content, self.offset = content, 0

    def take(self, count: int) -> bytes:
        if self.offset + count > len(self.content):
            raise Malformed(len(self.content), "the CBOR ends too soon")
        self.offset += count
        return self.content[self.offset - count : self.offset]

    def head(self) -> tuple[int, int | None]:
        """A major type and its argument, which is None for an indefinite length."""
        major, small = divmod(self.take(1)[0], 32)
        if small < 28:
            return major, small if small < 24 else int.from_bytes(self.take(2 ** (small - 24)))
        if small == _INDEFINITE and major in (BYTES, _ARRAY, _MAP):
            return major, None
        raise Malformed(self.offset - 1, "no CBOR item starts with this byte")

    def expect_end(self) -> None:
        if self.offset < len(self.content):
            raise Malformed(self.offset, "there is more after the end of the CBOR")

    def data(self) -> Data:
        start = self.offset
        major, argument = self.head()
        if major in (_NATURAL, _NEGATIVE) and argument is not None:
            return DataInteger(argument if major == _NATURAL else -1 - argument)
        if major == BYTES:
            return DataBytes(self._blocks(argument))
        if major == _ARRAY:
            return DataList(self._items(argument))
        if major == _MAP:
            entries = [Pair(self.data(), self.data()) for _ in self._count(argument)]
            return DataMap(ConsList.of(entries))
        if major == _TAG and argument in (_BIG_NATURAL, _BIG_NEGATIVE):
            magnitude = int.from_bytes(self._blocks(self._expect(BYTES, "bytes")))
            return DataInteger(magnitude if argument == _BIG_NATURAL else -1 - magnitude)
        if major == _TAG and argument in _CONSTR_TAGS:
            fields = self._items(self._expect(_ARRAY, "an array"))
            return DataConstr(_CONSTR_TAGS.index(argument), fields)
        if major == _TAG and argument == _ANY_CONSTR:
            match self._items(self._expect(_ARRAY, "an array")).parts():
                case (DataInteger(value=tag), DataList(items=fields)) if 0 <= tag < 2**64:
                    return DataConstr(tag, fields)
                case _:
                    raise Malformed(start, "expected an unsigned 64-bit tag and a list of fields")
        raise Malformed(start, "this CBOR item is not of the type data")

    def _expect(self, wanted: int, what: str) -> int | None:
        start = self.offset
        major, argument = self.head()
        if major != wanted:
            raise Malformed(start, f"expected {what} in the CBOR")
        return argument

    def _count(self, length: int | None) -> Iterator[int]:
        """Yields before each item of a sequence."""
        if length is not None:
            yield from range(length)
            return
        while self.take(1) != _BREAK:
            self.offset -= 1
            yield 0

    def _items(self, length: int | None) -> ConsList:
        return ConsList.of([self.data() for _ in self._count(length)])

    def _blocks(self, length: int | None) -> bytes:
        if length is not None:
            return self._block(length)
        return b"".join([self._block(self._expect(BYTES, "bytes")) for _ in self._count(None)])

    def _block(self, length: int | None) -> bytes:
        if length is None or length > _BLOCK:
            raise Malformed(self.offset, f"a block of CBOR bytes holds at most {_BLOCK}")
        return self.take(length)
