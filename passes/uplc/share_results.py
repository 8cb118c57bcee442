r"""Compute a builtin's result once, where it is wanted again (common subexpressions).

    case (equalsInteger 0 (unIData d)) [unIData d, 1]
        ==>   let n = unIData d in case (equalsInteger 0 n) [n, 1]

A call is bound at the start of a body or branch that is sure to reach it before anything is
logged. It can at worst fail, so nothing shows that it ran sooner.
"""

from collections import Counter

from ...dialects.core import Term
from ...dialects.uplc import Apply, Case, Delay, Lambda, Script, Var, uplc
from ..core import Pass, Rewrite
from .analysis.effects import Effect, facts
from .analysis.idioms import as_let, let
from .analysis.order import evaluated_parts

share_results = Pass(uplc)

_LARGEST = 24
_BINDING = Lambda.shape.bit | Delay.shape.bit


@share_results.program
def share(script: Script, rewrite: Rewrite) -> Script:
    """Names every call, and then keeps the names that turned out to be used twice."""
    naming = _Naming(rewrite)
    named = naming.body(script.body)
    if max(naming.uses.values(), default=0) < 2:
        return script
    rewrite.notes.update(naming.uses)
    return script.set(body=rewrite(named))


@share_results.rule(Apply)
def put_back(term: Apply, rewrite: Rewrite) -> Term | None:
    binding = as_let(term)
    if binding is None or rewrite.notes.get(binding.name) != 1:
        return None
    rewrite.replace(binding.name, rewrite(binding.bound))
    return rewrite(binding.body)


class _Naming:
    def __init__(self, rewrite: Rewrite) -> None:
        self.facts, self.fresh = facts(rewrite), rewrite.fresh
        self.available: dict[Term, str] = {}
        self.uses: Counter[str] = Counter()

    def body(self, term: Term) -> Term:
        calls: list[Term] = []
        self._find_first_calls(term, calls)
        definitions: dict[Term, Term] = {}
        for call in calls:
            if call not in self.available:
                definitions[call] = call.map(self._part)
                self.available[call] = self.fresh("result")
        term = self._part(term)
        for call, definition in reversed(definitions.items()):
            term = let(self.available.pop(call), definition, term)
        return term

    def _part(self, term: Term) -> Term:
        if term.size <= _LARGEST and term in self.available:
            self.uses[self.available[term]] += 1
            return Var(self.available[term])
        if isinstance(term, Case):
            scrutinee = self._part(term.scrutinee)
            return Case(scrutinee, tuple([self.body(branch) for branch in term.branches]))
        return term.map(self.body if isinstance(term, Lambda | Delay) else self._part)

    def _find_first_calls(self, term: Term, calls: list[Term]) -> bool:
        """Collect the calls up to the first thing that might log; True if there is none."""
        if binding := as_let(term):  # its body is a body of its own
            self._find_first_calls(binding.bound, calls)
            return self.facts.effect(term) < Effect.ANY
        for part in evaluated_parts(term):
            if not self._find_first_calls(part, calls):
                return False
        summary = self.facts.summary(term)
        is_small = term.size <= _LARGEST and not term.form_bits & _BINDING
        if isinstance(term, Apply) and is_small and summary[:2] == (Effect.MAY_FAIL, 0):
            calls.append(term)
        return summary.effect < Effect.ANY
