"""Running builtins, and `case`, at compile time."""

from collections.abc import Sequence
from functools import cache
from typing import Any

from ....dialects.constants import BUILTINS, ConstantType, Failure, choose_branch
from ....dialects.constants.sizes import fits
from ....dialects.core import Type, substitute
from ....dialects.fir import Arrow, Constant, normalise
from ....dialects.fomega import as_constant_type, type_of_builtin


def run(name: str, arguments: Sequence[Any], most: int) -> Constant | None:
    """The result of a builtin on types and constants.

    None if it lacks one, or if it logs, fails, or gives a constant of over `most` bytes.
    """
    builtin = BUILTINS[name]
    types, constants = arguments[: builtin.type_arity], arguments[builtin.type_arity :]
    if len(constants) != builtin.arity or not builtin.folds:
        return None
    values = [constant.value for constant in constants if isinstance(constant, Constant)]
    if len(values) < len(constants):
        return None
    try:
        result = builtin.run(*values)
    except Failure:
        return None
    type = _result_type(name, types) if types else _monomorphic_result(name)
    return Constant(type, result) if type and fits(result, most) else None


def _result_type(name: str, types: Sequence[Type]) -> ConstantType | None:
    type: Any = type_of_builtin(name)
    instance: dict[str, Type] = {}
    for argument in types:
        instance[type.name], type = argument, type.body
    while isinstance(type, Arrow):
        type = type.codomain
    return as_constant_type(normalise(substitute(type, instance)))


@cache
def _monomorphic_result(name: str) -> ConstantType | None:
    return _result_type(name, ())


def chosen(constant: Constant, branch_count: int) -> tuple[int, list[Constant]] | None:
    """The branch that `case` takes, and the fields that it is given; None if there is none."""
    try:
        index, values = choose_branch(constant.value, branch_count)
    except Failure:
        return None
    types = (*constant.type.arguments, constant.type)  # a pair's parts, or a head and a tail
    return index, [Constant(type, value) for type, value in zip(types, values, strict=False)]
