"""A traversal in the order of evaluation, which can name a result in the place where it is made.

    f (g a) (headList xs)   ==>   let h = f (g a) in let x = headList xs in h x

What was evaluated before it is named too, unless the two may change places. What is known at one
point holds in all that is sure to run after it, and is forgotten at the end of a λ or an arm.
"""

from collections.abc import Callable, Hashable
from functools import partial
from typing import Generic, NamedTuple, TypeVar

from ....dialects.core import Term
from ....dialects.uplc import Apply, Builtin, Delay, Lambda, Var
from ...core import Rewrite
from .choices import Choice, as_choice
from .effects import Facts
from .idioms import ONE_STEP, as_let, let, with_parts
from .order import evaluated_parts
from .prices import prices
from .summary import Effect

Fact = TypeVar("Fact")


class Binder(NamedTuple):
    around: Callable[[Term], Term]
    effect: Effect


class Sequencing(Generic[Fact]):
    def __init__(self, rewrite: Rewrite, facts: Facts) -> None:
        self.fresh, self.facts, self.prices = rewrite.fresh, facts, prices(rewrite)
        self.known: dict[Hashable, Fact] = {}
        self.binders: list[Binder] = []
        """What goes around the body that is being traversed."""

    def finished(self, term: Term, output: Term, name: str | None) -> Term:
        """The output for an application whose parts have been traversed, which a `let` may name."""
        raise NotImplementedError

    def chosen(self, choice: Choice, test: Term) -> Term:
        return choice.rebuilt(test, [self.body(arm) for arm in choice.arms])

    def bind(self, name: str, bound: Term, effect: Effect) -> Binder:
        return Binder(partial(let, name, bound), effect)

    def body(self, term: Term) -> Term:
        if not term.form_bits & Builtin.shape.bit:
            return term
        outer, self.binders, count = self.binders, [], len(self.known)
        while type(term) is Apply and (binding := as_let(term)):
            self._keep(term, self._value(binding.bound, binding.name))
            term = binding.body
        term = self._value(term)
        for binder in reversed(self.binders):
            term = binder.around(term)
        self.binders = outer
        self.forget_after(count)
        return term

    def forget_after(self, count: int) -> None:
        while len(self.known) > count:
            self.known.popitem()

    def _keep(self, term: Apply, bound: Term) -> None:
        self.binders.append(Binder(partial(with_parts, term, bound), Effect.ANY))

    def _value(self, term: Term, name: str | None = None) -> Term:
        if type(term) is Lambda or type(term) is Delay:
            return term.map(self.body)
        if type(term) in ONE_STEP:
            return term
        if choice := as_choice(term):
            return self.chosen(choice, self._value(choice.test))
        if as_let(term):
            return self.body(term)
        parts = evaluated_parts(term)
        outputs: list[Term] = []
        waiting: list[int] = []  # the parts before this one that have effects and no name
        for part in parts:
            count = len(self.binders)
            outputs.append(self._value(part))
            if len(self.binders) > count and waiting:
                waiting = self._name_earlier(parts, outputs, waiting, count)
            if len(outputs) < len(parts) and not self.facts.is_pure(part):
                waiting.append(len(outputs) - 1)
        remaining = iter(outputs)
        output = term.map(lambda _: next(remaining))
        return self.finished(term, output, name) if type(term) is Apply else output

    def _name_earlier(
        self, parts: tuple[Term, ...], outputs: list[Term], waiting: list[int], count: int
    ) -> list[int]:
        effect = max([binder.effect for binder in self.binders[count:]])
        if all([self.facts.effect(parts[n]).commutes_with(effect) for n in waiting]):
            return waiting
        named: list[Binder] = []
        for n in waiting:
            name = self.fresh("earlier")
            named.append(self.bind(name, outputs[n], self.facts.effect(parts[n])))
            outputs[n] = Var(name)
        self.binders[count:count] = named
        return []
