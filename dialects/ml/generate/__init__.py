"""Random ML programs that never get stuck, and that end.

ML's own types do not say what a pointer points to, so the generator keeps richer ones. Recursion
always counts down a small integer.
"""

from ...constants import INTEGER
from ...core import Program
from ...core.generate.choices import Choices, strategy
from .. import ml
from ..syntax import INT, direct_program
from .terms import CONSTANTS, Generator
from .types import Scope
from .wide import wide


def generate(choices: Choices, size: int = 30) -> Program:
    """Closed ML programs that give a constant."""
    if choices.chance(0.15 if choices.aims else 0.05):
        return Program(ml, direct_program(wide(Generator(choices), size)))
    type = choices.pick([INTEGER, INTEGER, INT, *CONSTANTS.values()])
    return Program(ml, direct_program(Generator(choices).expression(type, Scope(), size)))


programs = strategy(generate)
