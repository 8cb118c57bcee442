"""What becomes of a `let`: its value is dropped, moved to its use, copied, or stays."""

from typing import NamedTuple

from ....dialects.core import Term
from ....dialects.uplc import Apply, Delay, Error, Force, Lambda, Var
from ..analysis.idioms import ONE_STEP, as_call, as_knot
from ..analysis.order import Placement
from ..analysis.prices import NAMING_BITS, NAMING_STEPS
from ..analysis.summary import Effect
from .environment import Environment

_KNOT_STEPS = 7


class Kept(NamedTuple):
    application: Apply
    binder: Lambda
    bound: Term

    def around(self, body: Term) -> Term:
        return self.application.set(function=self.binder.set(body=body), argument=self.bound)


class Bindings(Environment):
    def result(self, term: Term, lets: list[Kept]) -> Term:
        raise NotImplementedError

    def bind(self, application: Apply, binder: Lambda, lets: list[Kept]) -> None:
        name, bound, uses = binder.name, application.argument, self.input.uses[binder.name]
        while type(bound) is Var and bound.name in self.waiting:
            bound = self.waiting.pop(bound.name)
        if len(uses) < 2 and type(bound) in (Lambda, Delay):
            self.waiting[name] = bound
        elif type(bound) is Lambda and self._is_recursion(name, bound):
            self._bind_in_place_of(name, self._knot(bound), lets)
        else:
            self._define(Kept(application, binder, self.result(bound, lets)), lets)

    def named(self, term: Term, runs: float, lets: list[Kept]) -> Var:
        """A variable of the input, to be used once, that stands for this term."""
        name = self.rewrite.fresh("field")
        binder = Lambda(name, Var(name))
        self.input.add(binder, runs, runs)
        self.bind(Apply(binder, term), binder, lets)
        return Var(name)

    def _is_recursion(self, name: str, bound: Lambda) -> bool:
        is_value = type(bound.body) is Lambda or self.input.count(name) == 2
        return is_value and self.input.is_only_self_applied(name)

    def _knot(self, function: Lambda) -> Term:
        tie = self.rewrite.fresh("tie")
        return Apply(Lambda(tie, Apply(Var(tie), Var(tie))), function)

    def _bind_in_place_of(self, name: str, bound: Term, lets: list[Kept]) -> None:
        inner = self._skip(name)
        if self.input.count(inner) == 1:
            self.waiting[inner] = bound
        else:
            binder = Lambda(inner, bound)
            self._define(Kept(Apply(binder, bound), binder, self.result(bound, lets)), lets)

    def _skip(self, name: str) -> str:
        """A new variable, for what this one gives inside the frame that is always around it."""
        inner, uses = self.rewrite.fresh(name), self.input.uses[name]
        self.input.uses[inner] = [use._replace(frames=use.frames[1:]) for use in uses if use.frames]
        self.input.runs_under[inner] = self.input.runs_under[name]
        self.skipped[name] = Var(inner)
        return inner

    def _define(self, kept: Kept, lets: list[Kept]) -> None:
        name, bound = kept.binder.name, kept.bound
        uses = self.input.uses[name]
        if self._was_hoisted(name, bound):
            self.output.bound[name] = bound
            lets.append(kept)
        elif self._is_atom(bound):
            self.ready[name] = bound
            if type(bound) is Var:
                self.written[bound.name] -= 1
        elif type(bound) is Delay and self._is_instantiated(name, bound):
            binder = Lambda(self._skip(name), bound)
            self._define(Kept(kept.application, binder, bound.body), lets)
        elif len(uses) == 1 and self.output.is_pure(bound) and self._moving_pays(name, bound):
            if uses[0].frames and type(bound) in (Lambda, Delay) and self._allows(bound):
                self.waiting[name] = self._as_input(bound, uses[0].runs)
            else:
                self.ready[name] = bound
        else:
            self.output.bound[name] = bound
            self.inlining.consider(name, bound)
            lets.append(kept)

    def _was_hoisted(self, name: str, bound: Term) -> bool:
        """A builtin taken out of a loop stays out: its author may know how long it runs."""
        uses = self.input.uses[name]
        found = as_call(bound) if 0 < len(uses) <= 2 and 1 < bound.size < 8 else None
        if (
            found is None
            or self.is_counted
            or (self.prices.target.cases_constants and not found[1])
        ):
            return False
        here = self.input.runs_under[name]
        return (
            here == 1 and all([use.runs > 2 * here for use in uses]) and self.output.is_pure(bound)
        )

    def _is_instantiated(self, name: str, bound: Delay) -> bool:
        uses = self.input.uses[name]
        is_forced = all([use.frames and type(use.frames[0]) is Force for use in uses])
        return is_forced and self.output.is_pure(bound.body)

    def _moving_pays(self, name: str, bound: Term) -> bool:
        here, there = self.input.runs_under[name], self.input.uses[name][0].runs
        steps = 1 if type(bound) in ONE_STEP else _KNOT_STEPS if as_knot(bound) else bound.size
        if steps > _KNOT_STEPS:
            return False  # too much would rest on the guess
        added = (steps - 1) * there - (steps + NAMING_STEPS - 1) * here
        return self.prices.gain(NAMING_BITS, -added) >= 0

    def without_let(self, kept: Kept, body: Term) -> Term | None:
        name, bound = kept.binder.name, kept.bound
        if type(bound) is Error:
            return bound
        if self.written[name] == 1 and type(bound) not in (Lambda, Delay):
            return Placement(name, bound, self.output, self.rewrite.options["reach"]).placed(body)
        if self.written[name] == 0 and self.output.is_pure(bound):
            return body
        return body if type(body) is Error and self.output.effect(bound) < Effect.ANY else None
