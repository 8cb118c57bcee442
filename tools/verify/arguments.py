"""The constants that a program is applied to, so that a function shows what it does.

Note "Finding parameters". A checker may say which constants a program takes. If it does not, a
type with two parts is taken for a function's where the program's value is one, and its first part
for a constant's where a literal of the dialect has that type. With no types, any constant may do.
Either way the evaluator has the last word: an argument that it cannot apply is not given.
"""

from collections.abc import Sequence
from contextlib import suppress
from functools import cache
from typing import Any

from ...dialects.constants import BOOL, BYTESTRING, DATA, INTEGER, STRING, UNIT, ConstantType
from ...dialects.core import FUNCTION, Argument, Dialect, Node, Program, Status, Type
from ...dialects.core.generate.choices import Choices
from ...dialects.core.generate.constants import constant
from ..mutate.values import is_constant_form, is_generated

_SAMPLES: dict[ConstantType, Any] = {INTEGER: 7, BOOL: True, STRING: "a", BYTESTRING: b"a"}
_TYPES: dict[Any, ConstantType] = {v.__class__: t for t, v in {**_SAMPLES, UNIT: None}.items()}
_FOR_ANY = (INTEGER, INTEGER, INTEGER, DATA, BOOL, BYTESTRING)
_MOST_UNTYPED, _FUEL = 4, 5000


def _literals(form: Any) -> list[Node]:
    if is_constant_form(form):
        return [form(type, value) for type, value in _SAMPLES.items()]
    match [field.holds for field in form.shape.fields if not field.many]:
        case [] if not form.shape.fields:
            return [form()]
        case [holds] if len(form.shape.fields) == 1 and form.shape.variable is None:
            return [form(value) for value in _SAMPLES.values() if type(value) is holds]
        case _:
            return []


@cache
def _constant_types(dialect: Dialect) -> dict[Any, ConstantType]:
    """For each type that a literal has, the constants that are its values."""
    found: dict[Any, ConstantType] = {}
    forms = [form for form in dialect.forms if issubclass(form, dialect.root)]
    for literal in [literal for form in forms for literal in _literals(form)]:
        with suppress(Exception):  # it is no program, or has no value
            program = Program(dialect, literal)
            value = dialect.evaluator(_FUEL).result(program.root, ())
            found.setdefault(program.type, _TYPES[type(value)])
    return found


def _parameters(program: Program) -> list[ConstantType] | None:
    """As far as its type tells."""
    declared, type = program.typing.parameters(program.type), program.type
    if declared is not None or not isinstance(type, Node):
        return declared
    found: list[ConstantType] = []
    while len(parts := [each for each in type.children() if isinstance(each, Type)]) == 2:
        if (parameter := _constant_types(program.dialect).get(parts[0])) is None:
            break
        found.append(parameter)
        type = parts[1]
    return found


def _result(program: Program, arguments: Sequence[Argument]) -> str | None:
    """None if it cannot be applied to them."""
    with suppress(Exception):
        outcome = program.evaluate(arguments, _FUEL)
        is_misuse = outcome.status is Status.ERROR and outcome.cause.startswith("misuse")
        return None if is_misuse else outcome.value
    return None


def arguments_for(program: Program, choices: Choices) -> list[Argument]:
    """See "Finding parameters"."""
    types = _parameters(program)
    if types is None:
        types = [choices.pick(_FOR_ANY) for _ in range(_MOST_UNTYPED)]
    types = types[: [*map(is_generated, types), False].index(False)]
    drawn = [Argument(type, constant(choices, type)) for type in types]
    if not drawn or program.typing.parameters(program.type) is not None:
        return drawn
    count, result = 0, _result(program, ())
    while result == FUNCTION and count < len(drawn):
        result = _result(program, drawn[: count + 1])
        count += result is not None
    return drawn[:count]
