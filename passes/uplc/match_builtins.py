r"""Take lists, pairs, bools and tags apart with `case`, as protocol 11 allows.

    force (chooseList xs (delay no) (delay (f (headList xs) (tailList xs))))
        ==>   case xs [\x rest -> f x rest, no]

`case` takes values of many types where a builtin takes one, so the type must be known.
"""

from functools import partial

from ...dialects.core import Term
from ...dialects.uplc import Case, Script, Var, abstract, spine, target_of, uplc
from ..core import Pass, Rewrite
from .analysis.choices import Choice
from .analysis.effects import facts
from .analysis.idioms import as_call, parts_of
from .analysis.prices import NAMING_BITS, NAMING_STEPS, STEP_BITS
from .analysis.sequencing import Binder, Sequencing
from .analysis.summary import Effect
from .analysis.types import PARTS
from .flow.webs import INSTANCES, flow

match_builtins = Pass(uplc, options={**STEP_BITS, **INSTANCES})

_PARTS = {name: (kind, n) for kind, names in PARTS.items() for n, name in enumerate(names)}
_PROJECTION_BITS, _PROJECTION_STEPS = 16, 2
_MATCH_BITS, _MATCH_STEPS = 26, 4


@match_builtins.program
def match(script: Script, rewrite: Rewrite) -> Script:
    if not target_of(rewrite.program).cases_constants:
        return script
    counting = _Matching(rewrite, set())
    body = counting.body(script.body)
    chosen = {first for first, gain in counting.gains.items() if gain > 0}
    return script.set(body=_Matching(rewrite, chosen).body(script.body) if chosen else body)


def _matched(operand: Term, parts: list[str], body: Term) -> Term:
    return Case(operand, (abstract(parts, body),))


class _Matching(Sequencing[tuple[int, list[str]]]):
    """Known of a variable: the number of its first projection, and the names of its parts."""

    def __init__(self, rewrite: Rewrite, chosen: set[int]) -> None:
        super().__init__(rewrite, facts(rewrite))
        self._chosen, self._flow = chosen, flow(rewrite)
        self.gains: dict[int, float] = {}

    def _kind(self, operand: Term) -> str | None:
        found = self.facts.type(operand) or (self._flow and self._flow.operand_type(operand))
        return found.name if found else None

    def finished(self, term: Term, output: Term, name: str | None) -> Term:
        builtin, operands = as_call(term) or ("", [])
        if builtin == "ifThenElse" and len(operands) == 3 and self._kind(operands[0]) == "bool":
            test, yes, no = spine(output)[1]
            is_pure = self.facts.is_pure(operands[1]) and self.facts.is_pure(operands[2])
            return Case(test, (no, yes)) if is_pure else output
        if builtin not in _PARTS or len(operands) != 1:
            return output
        kind, number = _PARTS[builtin]
        if self._kind(operands[0]) != kind:
            return output
        runs, is_named = self.facts.runs(term), name is not None
        first, parts = self._parts(operands[0], parts_of(output)[1], runs)
        if first in self.gains:
            bits = _PROJECTION_BITS + NAMING_BITS * is_named
            steps = _PROJECTION_STEPS + self.prices.call_steps(builtin) + NAMING_STEPS * is_named
            self.gains[first] += self.prices.gain(bits, steps * runs)
        return Var(parts[number]) if parts else output

    def _parts(self, operand: Term, output: Term, runs: float) -> tuple[int, list[str]]:
        if type(operand) is Var and operand.name in self.known:
            return self.known[operand.name]
        first, parts = len(self.gains), list[str]()
        self.gains[first] = -self.prices.gain(_MATCH_BITS, _MATCH_STEPS * runs)
        if first in self._chosen:
            parts = [self.fresh("first"), self.fresh("second")]
            effect = max(Effect.MAY_FAIL, self.facts.effect(operand))
            self.binders.append(Binder(partial(_matched, output, parts), effect))
        if type(operand) is Var:
            self.known[operand.name] = first, parts
        return first, parts

    def chosen(self, choice: Choice, test: Term) -> Term:
        kind, key = self._kind(choice.test), choice.test.name if type(choice.test) is Var else None
        if (choice.chooser, kind) == ("ifThenElse", "bool"):
            return Case(test, tuple([self.body(arm) for arm in choice.arms][::-1]))
        count = len(self.known)
        if (choice.chooser, kind) == ("chooseList", "list"):
            empty, parts = self.body(choice.arms[0]), [self.fresh("first"), self.fresh("second")]
            if key and key not in self.known:
                self.known[key] = -1, parts
            arms = (abstract(parts, self.body(choice.arms[1])), empty)
            self.forget_after(count)
            return Case(test, arms)
        bodies = self.facts.bodies(choice) if key and kind in ("list", "pair") else None
        if choice.chooser or not bodies or key in self.known:
            return super().chosen(choice, test)
        self.known[key] = -1, [binder.name for binder in bodies[0].binders]
        first = bodies[0].holding(self.body(bodies[0].term))
        self.forget_after(count)
        return choice.rebuilt(test, [first, *[self.body(arm) for arm in choice.arms[1:]]])
