"""Moving what is done with the result of a choice into its arms, where it meets known values.

    force (ifThenElse c yes no) a b    ==>   force (ifThenElse c {force yes a b} {force no a b})

This is what undoes Scott-encoded booleans. What would be copied is named first, so that a script
grows by no more than a few variables for each leaf. The next round reduces the leaves.
"""

from collections.abc import Sequence

from ....dialects.constants import BOOL
from ....dialects.core import Term
from ....dialects.uplc import (
    Apply,
    Case,
    Constant,
    Constr,
    Delay,
    Error,
    Force,
    Lambda,
    call_builtin,
)
from ..analysis.choices import Choice, as_choice, as_selection, branch_for
from ..analysis.idioms import ONE_STEP, Frame, lets, unwind, wind
from ..analysis.prices import NAMING_STEPS, VAR_BITS
from .bindings import Kept
from .leaves import Leaves


class Commuting(Leaves):
    def commuted(self, term: Term) -> Term:
        """Some frames around a head, all of them reduced."""
        if choice := as_choice(term):
            return self._decided(choice)
        head, frames = unwind(term)
        for n in range(len(frames) - 1, -1, -1):
            inner = frames[n - 1] if n else head
            if as_choice(inner) or as_selection(inner):
                return self._absorbed(inner, frames[n:]) or term
        return self._selected(term)

    def _selected(self, term: Term) -> Term:
        """A chooser whose arguments are all values."""
        found = self._arms(term) if type(term) is Apply else None
        decided = found and self._moved_into_test(found[0])
        return decided or self._without_test(term)

    def _without_test(self, term: Term) -> Term:
        match as_selection(term) or term:
            case ("ifThenElse", [test, Constant(_, True), Constant(_, False)]):
                return test if self.facts.type(test) == BOOL else term
            case Case(test, (Constant(_, False), Constant(_, True))) if self.cases_constants:
                return test if self.facts.type(test) == BOOL else term
            case _:
                return term

    def _decided(self, choice: Choice) -> Term:
        if found := self._moved_into_test(choice):
            return found
        if choice.chooser and all([type(arm) in ONE_STEP for arm in choice.arms]):
            return self._without_test(call_builtin(choice.chooser, choice.test, *choice.arms))
        return self._without_test(choice.term)

    def _moved_into_test(self, choice: Choice) -> Term | None:
        test = choice.test
        if type(test) is Constant:
            if choice.chooser == "ifThenElse" and test.type == BOOL:
                return choice.arms[not test.value]
            is_case = choice.chooser is None and self.cases_constants
            return branch_for(test, choice.arms) if is_case else None
        leaves = self._leaves(test) if test.size > 3 else None
        if not leaves or not self._testing_leaves_pays(choice, leaves):
            return None
        named: list[tuple[str, Term]] = []
        arms = [self._joined(arm, named, len(leaves)) for arm in choice.arms]
        return lets(named, self._mapped(test, lambda leaf: choice.rebuilt(leaf, arms)))

    def _testing_leaves_pays(self, choice: Choice, leaves: list[Term]) -> bool:
        taken = [self._arm_taken(choice, self._value(leaf)) for leaf in leaves]
        unknown, known = taken.count(None), len(leaves) - taken.count(None)
        if unknown > 1 or not known:
            return len(leaves) == 1
        test_bits, test_steps = (36, 8) if choice.chooser else (8, 2)
        bits, steps = known * VAR_BITS + (1 - unknown) * test_bits, test_steps * known / len(leaves)
        for n, arm in enumerate(choice.arms):
            if (copies := taken.count(n) + unknown) > 1 and type(arm) is not Error:
                bits -= VAR_BITS * (copies - 1) if arm.size == 1 else 16 * copies + 12
                steps -= NAMING_STEPS * (arm.size > 1)
        return self.prices.gain(bits, steps) > 0

    def _arm_taken(self, choice: Choice, value: Term) -> int | None:
        if type(value) is Constr and not choice.chooser:
            return value.tag
        if type(value) is not Constant or value.type != BOOL:
            return None
        if choice.chooser == "ifThenElse":
            return int(not value.value)
        return int(bool(value.value)) if not choice.chooser and self.cases_constants else None

    def _absorbed(self, inner: Term, frames: Sequence[Frame]) -> Term | None:
        leaves = self._leaves(inner)
        if leaves is None:
            return None
        if len(leaves) < 2:
            return self._mapped(inner, lambda leaf: wind(leaf, frames))
        count = 0
        while count < len(frames) and self._is_value(frames[count]):
            count += 1
        if not count or not self._are_functions(leaves):
            return None
        named: list[tuple[str, Term]] = []
        moved = [self._shared(frame, named, len(leaves)) for frame in frames[:count]]
        return wind(
            lets(named, self._mapped(inner, lambda leaf: wind(leaf, moved))), frames[count:]
        )

    def body_into_bound(self, kept: Kept, body: Term) -> Term | None:
        """What follows a check goes into its one arm that does not fail."""
        leaves = self._leaves(kept.bound) if type(kept.bound) in (Force, Case) else None
        if leaves is None or len(leaves) != 1:
            return None
        return self._mapped(kept.bound, lambda leaf: kept._replace(bound=leaf).around(body))

    def _is_value(self, frame: Frame) -> bool:
        return type(frame) is not Apply or self.facts.is_pure(frame.argument)

    def _are_functions(self, leaves: list[Term]) -> bool:
        return sum([type(self._value(leaf)) not in (Lambda, Delay) for leaf in leaves]) < 2
