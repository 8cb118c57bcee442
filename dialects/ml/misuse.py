"""What the machine does when a value is not what its use expects.

Note "Misuse". The checker cannot follow every pointer, so the machine looks at a value before it
takes it apart, and fails if it is the wrong thing. That is an outcome like `error`, and native code
has the same one. An integer is one word whether it is boxed or not, and a closure is its function,
so confusing those does no harm.

`mkCons` keeps the elements of a list of one kind. So the first tells the type of all.
"""

from collections.abc import Sequence
from functools import cache
from typing import Any

from ..constants import NIL, ConsList, ConstantType, Data, Failure, Pair, has_type, is_constant
from .shapes import builtin_types, is_variable

MISUSE = "misuse: a value is not what its use expects"
NO_BRANCH = "case has no branch for this value"
CLASSES: dict[str, Any] = {
    "integer": int,
    "bytestring": bytes,
    "string": str,
    "bool": bool,
    "unit": type(None),
    "list": ConsList,
    "pair": Pair,
    "record": list,
}


class Misuse(Failure):
    def __init__(self) -> None:
        super().__init__(MISUSE)


def class_of(type: ConstantType) -> Any:
    """The class whose instances are just the values of this type, if there is one."""
    return CLASSES.get(type.name) if all(map(is_variable, type.arguments)) else None


@cache
def demands(builtin: str) -> list[tuple[int, ConstantType, Any]]:
    """Of each argument that the builtin looks at: its position, its type, and `class_of` that."""
    types = enumerate(builtin_types(builtin)[:-1])
    return [(index, type, class_of(type)) for index, type in types if not is_variable(type)]


def check_arguments(builtin: str, arguments: Sequence[Any]) -> None:
    for index, wanted, kind in demands(builtin):
        if not (type(arguments[index]) is kind if kind else fits(arguments[index], wanted)):
            raise Misuse
    if builtin == "mkCons" and not may_cons(*arguments):
        raise Misuse


def fits(value: Any, type: ConstantType) -> bool:
    """Whether a builtin may take this for a parameter of this type."""
    if type.name == "data":
        return isinstance(value, Data)
    if type.name == "list":
        return value is NIL or (isinstance(value, ConsList) and fits(value.head, type.arguments[0]))
    if any(map(is_variable, type.arguments)):
        return is_constant(value) and not isinstance(value, (Data, *CLASSES.values()))
    return has_type(value, type)


def may_cons(value: object, rest: ConsList) -> bool:
    return is_constant(value) if rest is NIL else _kind(value) == _kind(rest.head)


def _kind(value: object) -> object:
    if isinstance(value, Pair):
        return _kind(value.first), _kind(value.second)
    return Data if isinstance(value, Data) else type(value)
