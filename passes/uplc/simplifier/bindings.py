"""What becomes of a `let`: its value is dropped, moved to its use, copied, or stays.

Note "Input and output". A value that is used once waits, as it was in the input, and is reduced
where it is used. Any other is reduced at once; a copy of it is new input, and is counted as such.
"""

from collections import Counter
from typing import NamedTuple

from ....dialects.core import Term
from ....dialects.uplc import Apply, Case, Constant, Constr, Delay, Error, Force, Lambda, Var
from ...core import Rewrite
from ..analysis.copying import copied
from ..analysis.effects import Effect, Facts
from ..analysis.idioms import as_call, is_self_applied
from ..analysis.order import Placement
from ..analysis.prices import NAMING_BITS, NAMING_STEPS, prices
from ..analysis.usage import Usage
from .inlining import Inlining

_COPIES_FOR_A_NODE = 2
_LEAST_COPIES = 200


class Kept(NamedTuple):
    application: Apply
    binder: Lambda
    bound: Term

    def around(self, body: Term) -> Term:
        return self.application.set(function=self.binder.set(body=body), argument=self.bound)


class Bindings:
    def __init__(self, body: Term, rewrite: Rewrite) -> None:
        self.rewrite, self.prices = rewrite, prices(rewrite)
        self.input, self.output = Usage(skips_dead=True), Facts()
        self.input.add(body, 1, 1)
        self.inlining = Inlining(self.input, rewrite)
        self.waiting: dict[str, Term] = {}
        """Input that takes the place of a variable."""
        self.ready: dict[str, Term] = {}
        """Output that does so."""
        self.skipped: dict[str, Var] = {}
        """Variables that are always forced, or always self-applied; and what that gives."""
        self.written: Counter[str] = Counter()
        """No variable occurs in the output more often than this."""
        self._allowance = _COPIES_FOR_A_NODE * body.size + _LEAST_COPIES

    def result(self, term: Term, lets: list[Kept]) -> Term:
        raise NotImplementedError

    def reduced(self, term: Term) -> Term:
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
        if self._is_atom(bound):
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

    def _is_atom(self, bound: Term) -> bool:
        """Whether it always takes the place of its variable. `share_builtins` may name it again."""
        if type(bound) is Var:
            return True
        if type(bound) is Constant:
            return self.inlining.is_short(bound)
        if type(bound) is Constr:
            return not bound.fields
        if type(bound) is Apply and type(bound.function) is Var:
            name = bound.function.name
            return name in self.output.loops and is_self_applied(bound, name)
        found = as_call(bound) if bound.size < 8 else None
        if found is None or not self.output.summary(bound).arity:
            return False
        return all([type(each) is Constant and self._is_atom(each) for each in found[1]])

    def _is_instantiated(self, name: str, bound: Delay) -> bool:
        uses = self.input.uses[name]
        is_forced = all([use.frames and type(use.frames[0]) is Force for use in uses])
        return is_forced and self.output.is_pure(bound.body)

    def _moving_pays(self, name: str, bound: Term) -> bool:
        here, there = self.input.runs_under[name], self.input.uses[name][0].runs
        steps = 1 if type(bound) in (Lambda, Delay, Constant) else min(bound.size, 7)
        added = (steps - 1) * there - (steps + NAMING_STEPS - 1) * here
        return self.prices.gain(NAMING_BITS, -added) >= 0

    def _allows(self, bound: Term) -> bool:
        self._allowance -= bound.size
        return self._allowance >= 0

    def _as_input(self, term: Term, runs: float) -> Term:
        copy = copied(term, self.rewrite.fresh)
        self.input.add(copy, runs, runs)
        return copy

    def unfolded(self, variable: Var, stack: list[Apply | Force | Case]) -> Term | None:
        """Input to go on with, in place of a variable."""
        name = variable.name
        if name in self.waiting:
            return self.waiting.pop(name)
        if not stack:
            return None
        value = self.ready.get(name, variable)
        if type(value) is Var:
            name, value = value.name, self.output.bound.get(value.name, value)
        runs = self.input.runs(variable)
        if type(value) is Constr and type(stack[-1]) is Case:
            is_known = all([self._is_atom(field) for field in value.fields])
        else:
            is_known = self.inlining.pays(name, stack, runs)
        return self._as_input(value, runs) if is_known and self._allows(value) else None

    def variable(self, variable: Var) -> Term:
        found = self.ready.get(variable.name, variable)
        if type(found) is Var:
            self.written[found.name] += 1
        return found

    def tied(self, term: Apply, function: Lambda) -> Term:
        name = function.name
        if type(function.body) in (Lambda, Delay) and self.input.is_only_self_applied(name):
            self.output.loops[name] = function.body
        return term.set(argument=function.set(body=self.reduced(function.body)))

    def without_let(self, kept: Kept, body: Term) -> Term | None:
        name, bound = kept.binder.name, kept.bound
        if type(bound) is Error:
            return bound
        if self.written[name] == 1 and type(bound) not in (Lambda, Delay):
            return Placement(name, bound, self.output, self.rewrite.options["reach"]).placed(body)
        if self.written[name] == 0 and self.output.is_pure(bound):
            return body
        return body if type(body) is Error and self.output.effect(bound) < Effect.ANY else None
