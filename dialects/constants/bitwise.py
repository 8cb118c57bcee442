"""Bytestrings as numbers and as bits, by CIP-121 to CIP-123. Bit 0 is the last byte's lowest."""

from collections.abc import Callable

from .operations import fits_signed
from .values import ConsList, Failure

LONGEST_RESULT = 8192


def integer_to_bytes(is_big_endian: bool, width: int, number: int) -> bytes:
    length = width or (number.bit_length() + 7) // 8
    if not 0 <= length <= LONGEST_RESULT:
        raise Failure(f"integerToByteString: the length must be from 0 to {LONGEST_RESULT}")
    if number < 0 or number.bit_length() > 8 * length:
        raise Failure("integerToByteString: the integer is negative, or does not fit")
    return number.to_bytes(length, "big" if is_big_endian else "little")


def bytes_to_integer(is_big_endian: bool, content: bytes) -> int:
    return int.from_bytes(content, "big" if is_big_endian else "little")


def logical(operation: Callable[[int, int], int]) -> Callable[[bool, bytes, bytes], bytes]:
    """With padding, the end of the longer argument stays as it is; without, it is cut."""

    def run(pads: bool, left: bytes, right: bytes) -> bytes:
        common = min(len(left), len(right))
        both = operation(int.from_bytes(left[:common]), int.from_bytes(right[:common]))
        return both.to_bytes(common) + (left[common:] + right[common:] if pads else b"")

    return run


def _ones(content: bytes) -> int:
    return (1 << 8 * len(content)) - 1


def complement(content: bytes) -> bytes:
    return (int.from_bytes(content) ^ _ones(content)).to_bytes(len(content))


def _place(builtin: str, content: bytes, index: int) -> tuple[int, int]:
    """The byte that holds a bit, and the bit's mask."""
    if not 0 <= index < 8 * len(content):
        raise Failure(f"{builtin}: index out of bounds")
    return -1 - index // 8, 1 << index % 8


def read_bit(content: bytes, index: int) -> bool:
    byte, mask = _place("readBit", content, index)
    return bool(content[byte] & mask)


def write_bits(content: bytes, indices: ConsList, bit: bool) -> bytes:
    result = bytearray(content)
    for index in indices:
        byte, mask = _place("writeBits", content, index)
        result[byte] = result[byte] | mask if bit else result[byte] & ~mask
    return bytes(result)


def replicate(count: int, byte: int) -> bytes:
    if not (0 <= count <= LONGEST_RESULT and 0 <= byte < 256):
        raise Failure(f"replicateByte: it takes a length up to {LONGEST_RESULT}, and a byte")
    return bytes([byte]) * count


def shift(content: bytes, by: int) -> bytes:
    number = int.from_bytes(content) if abs(by) < 8 * len(content) else 0
    moved = number and (number << by if by >= 0 else number >> -by)
    return (moved & _ones(content)).to_bytes(len(content))


def rotate(content: bytes, by: int) -> bytes:
    number, width = int.from_bytes(content), 8 * len(content)
    by %= width or 1
    return ((number << by | number >> width - by) & _ones(content)).to_bytes(len(content))


def by_machine_word(move: Callable[[bytes, int], bytes]) -> Callable[[bytes, int], bytes]:
    def run(content: bytes, by: int) -> bytes:
        if not fits_signed(by, 64):
            raise Failure(f"{move.__name__}ByteString: not a signed 64-bit integer")
        return move(content, by)

    return run


def count_set_bits(content: bytes) -> int:
    return int.from_bytes(content).bit_count()


def first_set_bit(content: bytes) -> int:
    number = int.from_bytes(content)
    return (number & -number).bit_length() - 1
