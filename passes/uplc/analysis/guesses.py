"""The guesses behind "Runs" in usage.py."""

from collections.abc import Mapping, Sequence
from itertools import islice

from ....dialects.core import Term, walk
from ....dialects.uplc import Apply, Builtin, Case, Delay, Lambda, Var
from .idioms import is_failure, is_self_applied, result_of, unwind

CALLBACK = 2.0
"""How often a function is called by one that it is passed to."""

_FAILING = 0.001
_TURNS, _COUNTING_TURNS, _BRANCHING_TURNS = 4, 16, 256
_MOST_RUNS = 512
_COMPARISONS = ("equalsInteger", "lessThanInteger", "lessThanEqualsInteger")


def shares(arms: Sequence[Term], bound: Mapping[str, Term]) -> list[float]:
    """How likely each arm is to be the one that runs."""
    failing = [_fails(arm, bound) for arm in arms]
    share = 1 / max(1, failing.count(False))
    return [_FAILING if fails else share for fails in failing]


def _fails(arm: Term, bound: Mapping[str, Term]) -> bool:
    result = _entered(arm)
    head, frames = unwind(result)
    if frames and type(head) is Var and head.name in bound:
        result = _entered(bound[head.name])
    return is_failure(result)


def _entered(term: Term) -> Term:
    while type(term) is Lambda or type(term) is Delay:
        term = term.body
    return result_of(term)


def turns(knot: Lambda, entries: float) -> float:
    """How often the body of a loop runs. The lists in a transaction are short; a count is not."""
    first = _entered(knot)
    while type(first) is Case:
        first = first.scrutinee
    _, frames = unwind(first)
    tests = [frame.argument for frame in frames if type(frame) is Apply][:1]
    heads = [unwind(each)[0] for each in (first, *tests)]
    if not any(type(head) is Builtin and head.name in _COMPARISONS for head in heads):
        return min(entries * _TURNS, _MOST_RUNS)
    calls = [is_self_applied(each, knot.name) for each in islice(walk(knot, Apply), 100)]
    return min(entries * (_BRANCHING_TURNS if sum(calls) > 1 else _COUNTING_TURNS), _MOST_RUNS)
