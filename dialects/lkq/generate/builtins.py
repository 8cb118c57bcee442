"""A call of a builtin whose result shows, often on one variable twice."""

from ...constants import BUILTINS, BYTESTRING, DATA, INTEGER, STRING
from ...core.generate.constants import constant
from ...fomega import BuiltinType, type_of_constant
from ..syntax import Arm, Builtin, Jump, Literal, Serious, Switch, Trivial
from .terms import Block, Generator

_TYPES = {type.name: type for type in (INTEGER, BYTESTRING, STRING, DATA)}
_NAMES = [
    name
    for name, info in BUILTINS.items()
    if info.is_core and info.result in ("integer", "bool") and _TYPES.keys() >= {*info.parameters}
]


def builtin_call(generator: Generator, block: Block) -> Serious:
    choices, exit = generator.choices, block.continuations[0].variable
    name = choices.pick([each for each in choices.aims.strings if each in _NAMES] or _NAMES)
    info, operands = BUILTINS[name], list[Trivial]()
    for type in [_TYPES[each] for each in info.parameters]:
        literal = Literal(type, constant(choices, type))
        is_named = choices.chance(0.7)
        operands.append(
            generator.let(block, type_of_constant(type), literal) if is_named else literal
        )
    if len({*info.parameters}) == 1 and choices.chance(0.4):
        operands = operands[:1] * len(operands)
    result = generator.let(block, BuiltinType(info.result), Builtin(name, (), tuple(operands)))
    if info.result == "integer":
        return block.around(Jump(exit, (result,)))
    arms = [Arm((), Jump(exit, (Literal(INTEGER, number),))) for number in range(2)]
    return block.around(Switch(result, tuple(arms)))
