"""Well-typed programs of IL, made from their types with no filtering.

A program binds a few terms, then `observe`s each: it calls functions and takes data apart until
it has integers, which it mixes into its result. So the result depends on most of the program.
"""

from ...core import InputError, Program, Term, find_dialect
from ...core.errors import unknown
from ...core.generate.choices import Choices, strategy
from ...core.generate.names import with_shadowing
from ...fomega import Lambda
from ..syntax import Box, Clos
from ..types import BOXED_INT, UNLIFTED
from .idioms import Generator
from .types import Scope

FRAGMENTS = ("saturated", "strict", "all")
_SHARES = ((4, "saturated"), (2, "strict"), (4, "all"))


def generate(choices: Choices, size: int = 30, fragment: str | None = None) -> Program:
    """A program whose result is an integer.

    `fragment` is `saturated` for what the CPS road takes as it is, `strict` for what it takes
    after `saturate`, or `all`. By default each program is of one of the three.
    """
    if fragment not in (None, *FRAGMENTS):
        raise InputError(unknown("fragment", str(fragment), FRAGMENTS))
    generator = Generator(choices, fragment or choices.weighted(_SHARES))
    if choices.chance(0.2):
        body = Box(UNLIFTED, generator.program(Scope().plus("input", BOXED_INT), size))
        root: Term = Clos(UNLIFTED, Lambda("input", BOXED_INT, body))
    else:
        root = generator.program(Scope(), size)
    return Program(find_dialect("il"), with_shadowing(root, choices))


programs = strategy(generate)
