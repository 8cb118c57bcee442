r"""Take lists, pairs, bools and tags apart with `case`, as protocol 11 allows.

    force (chooseList xs (delay no) (delay (f (headList xs) (tailList xs))))
        ==>   case xs [\x rest -> f x rest, no]

`case` takes values of many types where a builtin takes one, so the type must be known.
"""

from ...dialects.core import Term
from ...dialects.uplc import Case, Script, Var, abstract, target_of, uplc
from ..core import Pass, Rewrite
from .analysis.choices import Choice
from .analysis.effects import Effect, facts
from .analysis.idioms import as_call
from .analysis.prices import NAMING_BITS, NAMING_STEPS, STEP_BITS
from .analysis.sequencing import Binder, Sequencing
from .flow.webs import INSTANCES, flow

match_builtins = Pass(uplc, options={**STEP_BITS, **INSTANCES})

_PARTS = {
    "headList": ("list", 0),
    "tailList": ("list", 1),
    "fstPair": ("pair", 0),
    "sndPair": ("pair", 1),
}
_MATCH_BITS, _MATCH_STEPS = 26, 4


@match_builtins.program
def match(script: Script, rewrite: Rewrite) -> Script:
    if not target_of(rewrite.program).cases_constants:
        return script
    counting = _Matching(rewrite, set())
    body = counting.body(script.body)
    chosen = {first for first, gain in counting.gains.items() if gain > 0}
    return script.set(body=_Matching(rewrite, chosen).body(script.body) if chosen else body)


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
            _, (test, yes, no) = as_call(output) or ("", operands)
            is_pure = self.facts.is_pure(operands[1]) and self.facts.is_pure(operands[2])
            return Case(test, (no, yes)) if is_pure else output
        if (
            builtin not in _PARTS
            or len(operands) != 1
            or self._kind(operands[0]) != _PARTS[builtin][0]
        ):
            return output
        operand, runs = output.children()[1], self.facts.runs(term)
        key = operands[0].name if type(operands[0]) is Var else None
        if key in self.known:
            first, parts = self.known[key]
        else:
            first = len(self.gains)
            self.gains[first] = -self.prices.gain(_MATCH_BITS, _MATCH_STEPS * runs)
            parts = [self.fresh("first"), self.fresh("second")] if first in self._chosen else []
            if parts:
                self.binders.append(
                    Binder(
                        lambda body: Case(operand, (abstract(parts, body),)),
                        Effect.MAY_FAIL
                        if key
                        else max(Effect.MAY_FAIL, self.facts.effect(operands[0])),
                    )
                )
            if key:
                self.known[key] = first, parts
        if first in self.gains:
            is_named = name is not None
            steps = 2 + self.prices.call_steps(builtin) + NAMING_STEPS * is_named
            self.gains[first] += self.prices.gain(16 + NAMING_BITS * is_named, steps * runs)
        return Var(parts[_PARTS[builtin][1]]) if parts else output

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
        return super().chosen(choice, test)
