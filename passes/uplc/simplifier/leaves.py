"""The leaves of nested choices: finding them, replacing them, and naming what they will share."""

from collections.abc import Callable

from ....dialects.core import Term
from ....dialects.uplc import (
    Apply,
    Delay,
    Error,
    Force,
    Var,
    call_builtin,
)
from ..analysis.choices import Body, Choice, as_choice, as_selection
from ..analysis.idioms import ONE_STEP, Frame, as_let, with_parts
from ..analysis.types import NEVER
from .environment import Environment

_MOST_LEAVES = 24
_LARGEST_KNOWN = 12


class Leaves:
    def __init__(self, environment: Environment) -> None:
        self.facts, self.written = environment.output, environment.written
        self.fresh, self.prices = environment.rewrite.fresh, environment.prices
        self.cases_constants = self.prices.target.cases_constants

    def _value(self, leaf: Term) -> Term:
        bound = self.facts.bound.get(leaf.name, leaf) if type(leaf) is Var else leaf
        return bound if bound.size <= _LARGEST_KNOWN else leaf

    def _shared(self, frame: Frame, named: list[tuple[str, Term]], copies: int) -> Frame:
        if type(frame) is not Apply:
            return frame
        return frame.set(argument=self._variable(frame.argument, named, copies))

    def _joined(self, arm: Term, named: list[tuple[str, Term]], copies: int) -> Term:
        if copies < 2 or type(arm) is Error:
            return arm
        if type(arm) in ONE_STEP:
            return self._variable(arm, named, copies)
        return Force(self._variable(Delay(arm), named, copies))

    def _variable(self, value: Term, named: list[tuple[str, Term]], copies: int) -> Term:
        if type(value) is not Var:
            named.append((self.fresh("join"), value))
            value = Var(named[-1][0])
        self.written[value.name] += copies
        return value

    def _arms(self, term: Term) -> tuple[Choice, list[Body]] | None:
        selection = as_selection(term) if type(term) is Apply else None
        if selection and all([self.facts.is_pure(each) for each in selection[1][1:]]):
            name, (test, *values) = selection
            term = Force(call_builtin(name, test, *map(Delay, values)))
        choice = as_choice(term)
        bodies = choice and self.facts.bodies(choice)
        return (choice, bodies) if choice and bodies else None

    def _leaves(self, term: Term) -> list[Term] | None:
        """The results of a choice and of those in its arms, less failures; None for many."""
        leaves: list[Term] = []
        pending, is_choice = [term], False
        for n, each in enumerate(pending):
            if n > 4 * _MOST_LEAVES:
                return None
            if binding := as_let(each):
                pending.append(binding.body)
            elif found := self._arms(each):
                pending += [body for _, body in found[1]]
                is_choice = True
            elif self.facts.type(each) != NEVER:
                leaves.append(each)
        return leaves if is_choice and len(leaves) <= _MOST_LEAVES else None

    def _mapped(self, term: Term, plug: Callable[[Term], Term]) -> Term:
        if type(term) is Apply and (binding := as_let(term)):
            return with_parts(term, binding.bound, self._mapped(binding.body, plug))
        if found := self._arms(term):
            for binder in [binder for binders, _ in found[1] for binder in binders]:
                self.facts.hints.pop("=" + binder.name, None)  # its body now gives something else
            arms = [body.holding(self._mapped(body.term, plug)) for body in found[1]]
            return found[0].rebuilt(found[0].test, arms)
        return term if self.facts.type(term) == NEVER else plug(term)
