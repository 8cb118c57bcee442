"""What is known of how a script uses its variables, and of how often. usage.py finds it out."""

from collections import defaultdict
from typing import NamedTuple

from ....dialects.core import Term
from ....dialects.uplc import Apply, Builtin, Constant, Lambda
from .idioms import Frame, arguments_of, as_knot, is_var


class Use(NamedTuple):
    frames: list[Frame]
    """The applications and `force`s around the variable, the innermost first."""
    runs: float


class Uses:
    def __init__(self) -> None:
        self.uses: defaultdict[str, list[Use]] = defaultdict(list)
        self.bound: dict[str, Term] = {}
        """What each `let` binds its variable to."""
        self.fields: dict[str, tuple[Term, int]] = {}
        """For the first two variables of a first branch: the scrutinee, and the field's number."""
        self.loops: dict[str, Term] = {}
        """The bodies of the knots that give a function or a `delay`, and use `s` only as `s s`."""
        self.runs_under: dict[str, float] = {}
        """How often each variable is bound."""
        self.runs_at: dict[int, float] = {}
        """By id. A `let` has no guess, and so is taken to run once, but it has a count."""
        self.leaves: list[tuple[Builtin | Constant, list[Frame], float]] = []
        """Each builtin and constant, with its frames and runs."""

    def count(self, name: str) -> int:
        return len(self.uses[name])

    def runs(self, term: Term) -> float:
        return self.runs_at.get(id(term), 1)

    def calls(self, name: str) -> list[list[Term]]:
        """The arguments at each occurrence that is applied."""
        return [found for use in self.uses[name] if (found := arguments_of(use.frames))]

    def loop(self, term: Term) -> Lambda | None:
        """The function that this term applies to itself, if it is one of the `loops`."""
        knot = as_knot(term)
        return knot if knot and knot.name in self.loops else None

    def is_only_self_applied(self, name: str) -> bool:
        firsts = [use.frames[0] for use in self.uses[name] if use.frames]
        selves = [each for each in firsts if type(each) is Apply and is_var(each.argument, name)]
        return self.count(name) == 2 * len(selves)
