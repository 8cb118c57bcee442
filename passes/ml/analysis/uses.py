"""How a program uses its variables."""

from collections import Counter

from ....dialects.core import Program, walk
from ....dialects.ml import Call, Var


def uses(program: Program) -> Counter[str]:
    """A copy, which a pass may keep up to date."""
    return program.uses.copy()


def only_called(program: Program) -> frozenset[str]:
    """The variables whose every use is as the function of a `Call`."""
    functions = [call.function for call in walk(program.root, Call)]
    calls = Counter([function.name for function in functions if isinstance(function, Var)])
    return frozenset([name for name, count in program.uses.items() if count == calls[name]])
