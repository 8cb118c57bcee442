"""One view of the two ways in which a script runs just one of several terms, its *arms*.

case test [a, b]
force (ifThenElse test (delay a) (delay b))      and so with chooseList and chooseData
"""

from collections.abc import Sequence
from typing import NamedTuple

from ....dialects.constants import Failure
from ....dialects.core import Term
from ....dialects.uplc import Apply, Case, Constant, Delay, Error, Force, Lambda, apply
from ....dialects.uplc.primitives import as_constant, machine_value, take_apart
from .idioms import as_call
from .types import Known, field_counts

CHOOSERS = {"ifThenElse": 2, "chooseList": 2, "chooseData": 5}
"""The builtins that give one of their later arguments, and how many those are."""


class Body(NamedTuple):
    """An arm: the λs that are sure to take its fields, and what runs under them."""

    binders: list[Lambda]
    term: Term

    def holding(self, term: Term) -> Term:
        for binder in reversed(self.binders):
            term = binder.set(body=term)
        return term


class Choice(NamedTuple):
    term: Term
    test: Term
    arms: Sequence[Term]
    chooser: str | None
    """None for a `case`, whose arms are also applied to the fields of the test's value."""

    def bodies(self, test_type: Known) -> list[Body] | None:
        """None unless it is known how many fields each arm gets, and each has a λ for them all."""
        counts = [0] * len(self.arms) if self.chooser else field_counts(test_type, len(self.arms))
        if counts is None:
            return None
        found: list[Body] = []
        for arm, count in zip(self.arms, counts, strict=True):
            binders: list[Lambda] = []
            while len(binders) < count and type(arm) is Lambda:
                binders.append(arm)
                arm = arm.body
            if len(binders) < count:
                return None
            found.append(Body(binders, arm))
        return found

    def rebuilt(self, test: Term, arms: Sequence[Term]) -> Term:
        """The choice with another test and arms; the same node if they are its own."""
        if isinstance(self.term, Case):
            return self.term.set(scrutinee=test, branches=tuple(arms))
        return self.term.map(lambda chosen: _refilled(chosen, test, arms))


def _refilled(term: Term, test: Term, arms: Sequence[Term]) -> Term:
    assert isinstance(term, Apply)
    if not arms:
        return term.set(argument=test)
    function = _refilled(term.function, test, arms[:-1])
    return term.set(function=function, argument=term.argument.set(body=arms[-1]))


def as_choice(term: Term) -> Choice | None:
    if type(term) is Case:
        return Choice(term, term.scrutinee, term.branches, None)
    if type(term) is Force and type(term.term) is Apply and type(term.term.argument) is Delay:
        name, arguments = as_selection(term.term) or ("", [term])
        arms = [each.body for each in arguments[1:] if type(each) is Delay]
        if len(arms) == CHOOSERS.get(name):
            return Choice(term, arguments[0], arms, name)
    return None


def branch_for(constant: Constant, branches: Sequence[Term]) -> Term:
    """What `case` on a constant comes to from protocol 11. Before, it fails; but not for ever."""
    try:
        index, fields = take_apart(machine_value(constant.type, constant.value), len(branches))
    except Failure:
        return Error()
    return apply(branches[index], map(as_constant, fields))


def as_selection(term: Term) -> tuple[str, list[Term]] | None:
    """A chooser with just the arguments that it takes, which are all evaluated."""
    found = as_call(term)
    return found if found and CHOOSERS.get(found[0]) == len(found[1]) - 1 else None
