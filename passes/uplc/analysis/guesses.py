"""The guesses behind "Runs" in usage.py."""

from collections.abc import Mapping, Sequence
from itertools import islice
from typing import NamedTuple

from ....dialects.core import Term, free_variables, walk
from ....dialects.uplc import Apply, Builtin, Case, Delay, Lambda, Var
from .idioms import is_failure, is_self_applied, parts_of, result_of

CALLBACK = 2.0
"""How often a function is called by one that it is passed to."""

_FAILING = 0.001
_FEW_TURNS, _TURNS, _BRANCHING_TURNS = 4, 8, 256
_SCALING = [f"{name}Integer" for name in ("multiply", "divide", "mod", "quotient", "remainder")]
_BUILTINS_STUDIED = 12
_MOST_RUNS = 512
_LARGEST_STUDIED, _LARGEST_FAILING_CALL = 100, 8


class Loop(NamedTuple):
    name: str
    turns: int

    def runs(self, entries: float) -> float:
        return min(entries * self.turns, _MOST_RUNS)


def guess_loop(knot: Lambda) -> Loop:
    """A function that calls itself twice takes long. One that scales a number soon reaches 0 or
    a huge size. One that reads `data` walks a transaction, whose lists are short."""
    if knot.size <= _LARGEST_STUDIED and _most_calls(knot.body, knot.name) > 1:
        return Loop(knot.name, _BRANCHING_TURNS)
    names = [each.name for each in islice(walk(knot, Builtin), _BUILTINS_STUDIED)]
    is_short = any([name in _SCALING or name.endswith("Data") for name in names])
    return Loop(knot.name, _FEW_TURNS if is_short else _TURNS)


def _most_calls(term: Term, name: str) -> int:
    """On any one path."""
    if term.size < 3 or name not in free_variables(term):
        return 0
    if is_self_applied(term, name):
        return 1
    in_an_arm = in_the_rest = 0
    for part in parts_of(term):
        if type(term) is Case or type(part) is Lambda or type(part) is Delay:
            in_an_arm = max(in_an_arm, _most_calls(part, name))
        else:
            in_the_rest += _most_calls(part, name)
    return max(in_an_arm, in_the_rest)


def shares(arms: Sequence[Term], bound: Mapping[str, Term], loop: Loop | None) -> list[float]:
    """How likely each arm is to be the one that runs. A loop is left once in all its turns."""
    if len(arms) == 1:
        return [1]
    weights = [_FAILING if _fails(arm, bound) else 1.0 for arm in arms]
    if loop and loop.turns < _BRANCHING_TURNS:
        for n, arm in enumerate(arms):
            weights[n] *= 1 if loop.name in free_variables(arm) else 1 / (loop.turns - 1)
    total = sum(weights)
    return [weight / total for weight in weights]


def _fails(arm: Term, bound: Mapping[str, Term]) -> bool:
    head = result = _entered(arm)
    while type(head) is Apply and head.size < _LARGEST_FAILING_CALL:
        head = head.function
    if head is not result and type(head) is Var and head.name in bound:
        result = _entered(bound[head.name])
    return is_failure(result)


def _entered(term: Term) -> Term:
    while type(term) is Lambda or type(term) is Delay:
        term = term.body
    return result_of(term)
