"""Constants that are near a given one."""

from typing import Any

from ...dialects.constants import ConsList, ConstantType, DataBytes, DataConstr, DataInteger
from ...dialects.constants.values import BYTESTRING, INTEGER
from ...dialects.core import Node
from ...dialects.core.generate.choices import Choices
from ...dialects.core.generate.constants import constant

_GENERATED = ("integer", "bool", "bytestring", "string", "data", "unit", "list", "pair")


def is_constant_form(form: Node | type[Node]) -> bool:
    """Whether its fields are a builtin `type` and a `value` of it."""
    fields = form.shape.fields
    return [each.name for each in fields] == ["type", "value"] and fields[0].holds is ConstantType


def is_generated(type: ConstantType) -> bool:
    return type.name in _GENERATED and all(map(is_generated, type.arguments))


def neighbour(value: Any, type: ConstantType, choices: Choices) -> Any:
    """A value of the same type: often this one with a small change."""
    if not is_generated(type):
        return value
    if isinstance(value, bool):
        return not value
    match value if choices.chance(0.6) else None:
        case int():
            return choices.pick([value + 1, value - 1, -value, 0])
        case bytes() if value:
            at = choices.below(len(value))
            flipped = value[:at] + bytes([value[at] ^ 1]) + value[at + 1 :]
            return choices.pick([flipped, value[1:], value + value])
        case ConsList() if value:
            head = neighbour(value.head, type.arguments[0], choices)
            return choices.pick([value.tail, ConsList(head, value.tail), ConsList(head, value)])
        case DataInteger():
            return DataInteger(neighbour(value.value, INTEGER, choices))
        case DataBytes():
            return DataBytes(neighbour(value.value, BYTESTRING, choices))
        case DataConstr():
            return DataConstr(value.tag ^ 1, value.fields)
        case _:
            return constant(choices, type)
