"""Analyses and optimisations that are written once, over roles: see docs/roles.md.

Each optimisation is a function from some dialects to a pass, which may be given further rules.
"""

from .optimise.copies import copies
from .optimise.dead_code import dead_code
from .optimise.flatten_lets import flatten_lets
from .optimise.inline_functions import inline_functions
from .optimise.inline_once import inline_once
from .optimise.known_values import known_values
from .optimise.unfolding import unfolding

__all__ = [
    "unfolding",
    "copies",
    "dead_code",
    "flatten_lets",
    "inline_functions",
    "inline_once",
    "known_values",
]
