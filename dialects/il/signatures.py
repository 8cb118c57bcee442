"""The types of the builtins in IL."""

from collections.abc import Sequence
from functools import cache
from typing import Any, NamedTuple

from ..constants import TYPE_ARITIES, ConstantType
from ..core import Type, substitute
from ..fomega import Arrow, BuiltinType, Forall, TypeVar, case_fields, type_of_builtin, type_spine
from .types import BOXED_INT, UNBOXED_INT, UNLIFTED, Base, Levity


class Signature(NamedTuple):
    variables: tuple[str, ...]
    parameters: tuple[Type, ...]
    result: Type

    def at(self, types: Sequence[Type]) -> "Signature":
        """The signature at these type arguments."""
        if not types:
            return self
        given = dict(zip(self.variables, types, strict=True))
        parameters = tuple([substitute(type, given) for type in self.parameters])
        return Signature((), parameters, substitute(self.result, given))


@cache
def signature(name: str, levity: Levity = UNLIFTED) -> Signature:
    def at_levity(type: Any) -> Type:
        return Base(type.name, levity) if isinstance(type, BuiltinType) else type.map(at_levity)

    type, variables, parameters = type_of_builtin(name), list[str](), list[Type]()
    while isinstance(type, Forall):
        variables.append(type.name)
        type = type.body
    while isinstance(type, Arrow):
        parameters.append(at_levity(type.domain))
        type = type.codomain
    return Signature(tuple(variables), tuple(parameters), at_levity(type))


@cache
def unboxed_signature(name: str) -> Signature:
    variables, parameters, result = signature(name)
    unboxed = [UNBOXED_INT if type is BOXED_INT else type for type in (*parameters, result)]
    return Signature(variables, tuple(unboxed[:-1]), unboxed[-1])


@cache
def forced_arguments(name: str) -> tuple[bool, ...]:
    """Which arguments a lazy builtin needs evaluated: all but those that it only passes on."""
    _, parameters, result = signature(name)
    return tuple(not (isinstance(type, TypeVar) and type is result) for type in parameters)


def scrutinee_name(type: Type) -> str | None:
    """The builtin type that a `switch` on a term of this normal type takes apart."""
    head = BOXED_INT if type is UNBOXED_INT else type_spine(type)[0]
    return head.name if isinstance(head, Base) else None


def switch_fields(scrutinee: Type, arm_count: int) -> list[list[Type]] | None:
    """The fields of each case of a builtin type; None if `switch` cannot take it apart."""
    if isinstance(scrutinee, Base):
        return case_fields(BuiltinType(scrutinee.name), arm_count)
    name, arguments = scrutinee_name(scrutinee), type_spine(scrutinee)[1]
    if name == "list":
        return [[arguments[0], scrutinee], []]
    return [arguments] if name == "pair" else case_fields(BuiltinType(name or ""), arm_count)


def as_constant_type(type: Type) -> ConstantType | None:
    """A normal type as the type of a constant, if it is one."""
    head, arguments = type_spine(type)
    if not isinstance(head, Base) or TYPE_ARITIES[head.name] != len(arguments):
        return None
    parts = [part for argument in arguments if (part := as_constant_type(argument))]
    return ConstantType(head.name, tuple(parts)) if len(parts) == len(arguments) else None
