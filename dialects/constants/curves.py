"""The two groups of BLS12-381 and their pairing, computed by blst, as on a node."""

from typing import Any, ClassVar, Self

from .libraries import library
from .operations import fits_signed
from .values import Compound, ConsList, Failure

_ORDER = 0x73EDA753299D7D483339D80809A1D80553BDA402FFFE5BFEFFFFFFFF00000001
_SCALAR_BITS = 4096
_LONGEST_TAG = 255


def _blst() -> Any:
    return library("pyblst", "BLS12-381")


class Point(Compound):
    """It is written as `0x` and its compressed form."""

    __slots__ = ("element",)
    length: ClassVar[int]
    _class: ClassVar[str]

    def __init__(self, element: Any) -> None:
        self.element = element

    def parts(self) -> tuple[Any, ...]:
        return (self.compress(),)

    def __repr__(self) -> str:
        return f"0x{self.compress().hex()}"

    def __reduce__(self) -> tuple[Any, ...]:
        return self.uncompress, self.parts()

    def compress(self) -> bytes:
        return bytes(self.element.compress())

    @classmethod
    def uncompress(cls, content: bytes) -> Self:
        group = getattr(_blst(), cls._class)
        try:
            if len(content) == cls.length:
                return cls(group.uncompress(content))
        except ValueError:
            pass
        raise Failure(f"these bytes are not a compressed point of {cls.__name__}")

    @classmethod
    def hash_to_group(cls, message: bytes, tag: bytes) -> Self:
        if len(tag) > _LONGEST_TAG:
            raise Failure(f"hashToGroup: the tag has more than {_LONGEST_TAG} bytes")
        return cls(getattr(_blst(), cls._class).hash_to_group(message, tag))

    def add(self, other: Self) -> Self:
        return type(self)(self.element + other.element)

    def negate(self) -> Self:
        return type(self)(-self.element)

    @classmethod
    def scale(cls, scalar: int, point: Self) -> Self:
        return cls(point.element.scalar_mul(scalar % _ORDER))

    @classmethod
    def combine(cls, scalars: ConsList, points: ConsList) -> Self:
        """The end of the longer list is ignored, but every scalar must be within the bound."""
        if not all(map(is_scalar, scalars)):
            raise Failure(f"multiScalarMul: a scalar has more than {_SCALAR_BITS} bits")
        total = cls(getattr(_blst(), cls._class)())
        for scalar, point in zip(scalars, points, strict=False):
            total = total.add(cls.scale(scalar, point))
        return total


def is_scalar(number: int) -> bool:
    return fits_signed(number, _SCALAR_BITS)


class G1(Point):
    __slots__ = ()
    type_name, length, _class = "bls12_381_G1_element", 48, "BlstP1Element"


class G2(Point):
    __slots__ = ()
    type_name, length, _class = "bls12_381_G2_element", 96, "BlstP2Element"


class Pairing(Compound):
    """What the Miller loop gives. No text and no script can hold one."""

    __slots__ = ("element",)
    type_name = "bls12_381_mlresult"

    def __init__(self, element: Any) -> None:
        self.element = element

    def parts(self) -> tuple[Any, ...]:
        return (id(self),)

    def __repr__(self) -> str:
        return "<opaque>"


def miller_loop(first: G1, second: G2) -> Pairing:
    return Pairing(_blst().miller_loop(first.element, second.element))


def multiply(first: Pairing, second: Pairing) -> Pairing:
    return Pairing(first.element * second.element)


def final_verify(first: Pairing, second: Pairing) -> bool:
    return _blst().final_verify(first.element, second.element)
