"""The guesses behind "Runs" in usage.py."""

from collections.abc import Mapping, Sequence
from itertools import islice
from typing import NamedTuple

from ....dialects.core import Program, Term, free_variables, walk
from ....dialects.uplc import Apply, Builtin, Case, Delay, Lambda, Var, parameters
from .idioms import as_knot, is_failure, is_self_applied, parts_of, result_of

CALLBACK = 2.0
"""How often a function is called by one that it is passed to."""

_FAILING = 0.001
_FEW_TURNS, _TURNS, _MANY_TURNS, _BRANCHING_TURNS = 4, 8, 12, 256
_SCALING = [f"{name}Integer" for name in ("multiply", "divide", "mod", "quotient", "remainder")]
_BUILTINS_STUDIED, _CASES_STUDIED = 12, 4
_MOST_RUNS = 512
_LARGEST_STUDIED, _LARGEST_FAILING_CALL = 100, 8


class Loop(NamedTuple):
    name: str
    turns: int

    def runs(self, entries: float) -> float:
        return min(entries * self.turns, _MOST_RUNS)


def reads_transaction(program: Program) -> bool:
    return any(each.name == "unConstrData" for each in walk(program.root, Builtin))


def guess_loop(knot: Lambda, is_validator: bool) -> Loop:
    """A function that calls itself twice takes long. One that scales a number soon reaches 0 or
    a huge size. A validator walks a transaction, whose lists are short, and its `data` the most."""
    if knot.size <= _LARGEST_STUDIED and _most_calls(knot.body, knot.name) > 1:
        return Loop(knot.name, _BRANCHING_TURNS)
    names = [each.name for each in islice(walk(knot, Builtin), _BUILTINS_STUDIED)]
    if any([name in _SCALING or (is_validator and name.endswith("Data")) for name in names]):
        return Loop(knot.name, _FEW_TURNS)
    return Loop(knot.name, _TURNS if is_validator or not _walks_list(knot) else _MANY_TURNS)


def _walks_list(knot: Lambda) -> bool:
    """Whether the loop has a `case` that gives a head and a tail to a branch, or to itself."""
    firsts = [
        case.branches[0] for case in islice(walk(knot, Case), _CASES_STUDIED) if case.branches
    ]
    return any(
        [len(parameters(each)[0]) == 2 or is_self_applied(each, knot.name) for each in firsts]
    )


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


def shares(
    arms: Sequence[Term], bound: Mapping[str, Term], loop: Loop | None, is_validator: bool
) -> list[float]:
    """How likely each arm is to be the one that runs. A loop is left once in all its turns."""
    if len(arms) == 1:
        return [1]
    weights = [_FAILING if _fails(arm, bound) else 1.0 for arm in arms]
    if not is_validator and type(arms[0] if arms else None) is Apply and (knot := as_knot(arms[0])):
        weights[0] *= min(guess_loop(knot, False).turns, _MANY_TURNS) - 1  # it has been rotated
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
