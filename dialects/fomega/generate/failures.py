"""Calls of builtins that are just outside their domains, where algebraic laws stop holding."""

from typing import Any

from ...constants import BUILTINS, ConsList
from ...core import Term, Type
from ...core.generate.choices import Choices
from ...core.generate.constants import DATA_FORMS, constant, data
from ..syntax import Builtin, Constant, apply
from ..types import as_constant_type
from .builtins import CORE, DIVISIONS, PROJECTIONS, signature
from .types import INTEGER

_PARTIAL = [*[name for name in CORE if not BUILTINS[name].total], *DIVISIONS]
# A stray byte, a character cut short, one written too long, a surrogate, and one past the last.
_NOT_UTF8 = (b"\xff", b"a\xce", b"\xc0\x80", b"\xed\xa0\x80", b"\xf4\x90\x80\x80")


def failing_call(choices: Choices) -> tuple[Term, Type]:
    """A call on constants that fails, and its type."""
    name = choices.pick(_PARTIAL)
    types = [INTEGER] * BUILTINS[name].type_arity
    parameters, result = signature(name, *types)
    kinds = [kind for kind in map(as_constant_type, parameters) if kind]
    values = [constant(choices, kind) for kind in kinds]
    values = _spoiled(name, values, choices)
    return apply(Builtin(name), *types, *map(Constant, kinds, values)), result


def _spoiled(name: str, values: list[Any], choices: Choices) -> list[Any]:
    if name in DIVISIONS:
        return [choices.pick((0, values[0])), 0]
    if name in PROJECTIONS:
        others = [form for form in DATA_FORMS if form is not PROJECTIONS[name][0]]
        return [data(choices, choices.pick(others))]
    match name:
        case "consByteString":
            return [choices.pick((256, -1)), values[1]]
        case "constrData":
            return [choices.pick((-1, 2**64)), values[1]]
        case "indexByteString":
            return [values[0], choices.pick((len(values[0]), -1, 2**64))]
        case "sliceByteString":
            return [*choices.shuffled([choices.pick((2**63, -(2**63) - 1)), values[1]]), values[2]]
        case "decodeUtf8":
            return [choices.pick(_NOT_UTF8)]
        case _:
            return [ConsList.of([])]
