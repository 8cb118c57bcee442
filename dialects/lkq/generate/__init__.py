"""Well-typed programs with what lowering seldom makes: loops, copies, and join points that escape.

Each member of a recursive group counts its first parameter down, so a program almost always ends.
"""

from ...core import Program
from ...core.generate.choices import Choices, strategy
from ...core.generate.names import with_shadowing
from .. import lkq
from ..syntax import Main, Parameter
from ..types import INTEGER_TYPE
from .builtins import builtin_call
from .terms import Block, Generator, continuation
from .wide import wide


def generate(choices: Choices, size: int = 30) -> Program:
    generator, block = Generator(choices), Block([], [continuation("k", [INTEGER_TYPE])], [], [])
    share = 0.15 if choices.aims else 0.05
    if choices.chance(share):
        body = wide(generator, block)
    elif choices.chance(share):
        body = builtin_call(generator, block)
    else:
        body = generator.serious(block, size)
    return Program(lkq, with_shadowing(Main(Parameter("k", INTEGER_TYPE), body), choices))


programs = strategy(generate)
