"""Many integers that go through one record, call or jump, and of which each shows in the result."""

from ...constants import INTEGER
from ...fomega_plus import Product, Sum
from ..syntax import (
    Arm,
    Builtin,
    Call,
    Construct,
    Function,
    Functions,
    Joins,
    Jump,
    Label,
    Literal,
    Serious,
    Switch,
    Trivial,
    Var,
)
from ..types import INTEGER_TYPE
from .terms import Block, Generator


def wide(generator: Generator, block: Block) -> Serious:
    choices, exit = generator.choices, block.continuations[0].variable
    types = [INTEGER_TYPE] * min(choices.width(), 60)
    callee, own_exit, *parameters = generator.parameters(INTEGER_TYPE, INTEGER_TYPE, *types)

    def total(target: Var) -> Serious:
        inner, result = block.inner(), Var(parameters[0].name)
        for each in parameters[1:]:
            triple = Builtin("multiplyInteger", (), (result, Literal(INTEGER, 3)))
            operands = generator.let(inner, INTEGER_TYPE, triple), Var(each.name)
            result = generator.let(inner, INTEGER_TYPE, Builtin("subtractInteger", (), operands))
        return inner.around(Jump(target, (result,)))

    def operand(number: int) -> Trivial:
        literal = Literal(INTEGER, number)
        return generator.let(block, INTEGER_TYPE, literal) if choices.chance(0.3) else literal

    given = tuple(map(operand, choices.shuffled(range(len(types)))))
    match choices.pick(("record", "switch", "call", "jump")):
        case "record":
            type = Sum((Product(tuple(types)),))
            record = generator.let(block, type, Construct(type, 0, given))
            last = Switch(record, (Arm(tuple([each.name for each in parameters]), total(exit)),))
        case "switch":
            index = Literal(INTEGER, choices.between(len(types) // 2, len(types) - 1))
            last = Switch(index, tuple([Arm((), Jump(exit, (each,))) for each in given]))
        case "call":
            code = Function(callee.name, (), tuple(parameters), own_exit, total(Var(own_exit.name)))
            last = Functions((code,), Call(Var(callee.name), (), given, exit))
        case _:
            label = Label(callee.name, tuple(parameters), total(exit))
            last = Joins((label,), Jump(Var(callee.name), given))
    return block.around(last)
