r"""A constant with its type: `(\(typed : T) -> typed) c` is `c`, of type `T`."""

from contextlib import suppress
from typing import Any

from ..constants import ConstantType, has_type, parse_constant
from ..core import InputError, Term
from .syntax import Lambda, Var
from .types import as_constant_type

TYPED = "typed"


def looks_like_list(type: ConstantType) -> bool:
    """Whether its constants have a part that is written as a list, but is not one."""
    return type.name in ("array", "value") or any(map(looks_like_list, type.arguments))


def typed_constant(application: Any) -> Term:
    """The constant that the application of a function to a constant spells, or the application."""
    match application.function:
        case Lambda(name, annotation, Var(used)) if name == used == TYPED:
            type, constant = as_constant_type(annotation), application.argument
            if type is not None and has_type(constant.value, type):
                return constant.set(type=type)
            if type is not None and looks_like_list(type):
                with suppress(InputError):
                    _, value = parse_constant(repr(constant.value), type)
                    return constant.set(type=type, value=value)
        case _:
            pass
    return application
