"""Arguments of UPLC, whose types are found out from how they are used.

Such an argument might be no constant at all, but a function or a `constr`. Where that would
matter, the path is left open: two programs are not equal just because both fail on constants.
"""

from collections.abc import Iterable, Sequence
from typing import Any

from ...dialects.constants import (
    BOOL,
    BYTESTRING,
    DATA,
    INTEGER,
    STRING,
    UNIT,
    ConstantType,
    Failure,
    list_of,
    pair_of,
)
from ...dialects.uplc.primitives import Primitive, Typed, machine_value, type_of
from .builtins import read_type
from .path import ENTRIES, ITEMS, Path, part
from .symbols import ANY, Gap, Symbol

LIKELY_TYPES = (
    *(DATA, INTEGER, BYTESTRING, BOOL, STRING, UNIT),
    *(ITEMS, ENTRIES, list_of(INTEGER), list_of(BYTESTRING)),
    *(pair_of(INTEGER, ITEMS), pair_of(DATA, DATA), pair_of(INTEGER, INTEGER)),
)
OTHER_TYPES = "an argument may be a function, or of a type that was not tried: see --takes"


def on_machine(type: ConstantType, value: Any) -> Any:
    """On the machine a symbol carries its type, as a list does."""
    return Typed(type, value) if isinstance(value, Symbol) else machine_value(type, value)


def is_untyped(value: Any) -> bool:
    return value.__class__ is Typed and value.type is ANY


def with_type(path: Path, value: Typed, types: Iterable[ConstantType], is_all: bool) -> Any:
    """The argument as a value of one of these types. Unless `is_all`, others would do too."""
    for type in (path.settled[value.value],) if value.value in path.settled else types:
        if path.holds("is", value.value, type):
            return on_machine(type, part(value.value, str(type), type))
    raise Failure("an argument has the wrong type") if is_all else Gap(OTHER_TYPES)


def typed_for(path: Path, primitive: Primitive, arguments: Sequence[Any]) -> list[Any]:
    """The arguments of a builtin, with a type for each that it inspects."""
    typed = list(arguments)
    for place, wanted in reversed(list(enumerate(primitive.parameters))):
        if not is_untyped(typed[place]):
            continue
        if primitive.info.name == "mkCons" and place == 0:
            found = type_of(typed[1])
            types, is_all = found.arguments[:1] if found else (), True
        elif wanted in ("a", "b"):
            continue
        elif wanted.split()[-1] in ("a", "b"):
            types, is_all = [each for each in LIKELY_TYPES if wanted.startswith(each.name)], False
        else:
            types, is_all = [read_type(wanted)], True
        typed[place] = with_type(path, typed[place], types, is_all)
    return typed
