r"""Compute a result once, where it is wanted again (common subexpressions).

    case (equalsInteger 0 (unIData d)) [unIData d, 1]
        ==>   let n = unIData d in case (equalsInteger 0 n) [n, 1]

It takes calls that can at worst fail: where the first has run, the second gives the same. One
traversal counts what each name would save, and a second gives the names that pay.
"""

from collections.abc import Hashable

from ...dialects.core import Term
from ...dialects.uplc import Apply, Builtin, Constant, Force, Script, Var, spine, uplc
from ..core import Pass, Rewrite
from .analysis.effects import facts
from .analysis.idioms import parts_of
from .analysis.prices import NAMING_BITS, NAMING_STEPS, STEP_BITS, VAR_BITS
from .analysis.sequencing import Sequencing
from .analysis.summary import Effect

share_results = Pass(uplc, options=STEP_BITS)


@share_results.program
def share(script: Script, rewrite: Rewrite) -> Script:
    counting = _Sharing(rewrite, set())
    counting.body(script.body)
    chosen = {first for first, gain in counting.gains().items() if gain > 0}
    return script.set(body=_Sharing(rewrite, chosen).body(script.body)) if chosen else script


class _Sharing(Sequencing[tuple[int, str | None]]):
    """What is known of a call is the number of its first occurrence, and the name of that."""

    def __init__(self, rewrite: Rewrite, chosen: set[int]) -> None:
        super().__init__(rewrite, facts(rewrite))
        self._chosen = chosen
        self._costs: list[float] = []
        self._repeats: list[tuple[int, Term]] = []
        self._numbers: dict[Hashable, int] = {}
        self._keys: dict[int, int | None] = {}

    def finished(self, term: Term, output: Term, name: str | None) -> Term:
        key = self._key(term)
        if key is None or self.facts.summary(term).arity:
            return output
        if key in self.known:
            first, earlier = self.known[key]
            for operand in reversed(spine(term)[1]):  # a repeat inside a repeat saves no more
                if self._repeats and self._repeats[-1][1] is operand:
                    self._repeats.pop()
            self._repeats.append((first, term))
            return Var(earlier) if earlier and first in self._chosen else output
        naming = self.prices.gain(NAMING_BITS, NAMING_STEPS * self.facts.runs(term))
        first = len(self._costs)
        self._costs.append(0 if name or self._is_matched(term) else naming)
        if first in self._chosen and name is None:
            name = self.fresh("result")
            self.binders.append(self.bind(name, output, self.facts.effect(term)))
            output = Var(name)
        self.known[key] = first, name
        return output

    def _is_matched(self, term: Term) -> bool:
        """Whether `match_builtins` will name its parts, in place of the `let`."""
        found = self.facts.type(term) if self.prices.target.cases_constants else None
        return found is not None and found.name in ("list", "pair")

    def gains(self) -> dict[int, float]:
        gains: dict[int, float] = {}
        for first, term in self._repeats:
            bits, steps = self.prices.bits(term), self.prices.steps(term)
            saved = self.prices.gain(bits - VAR_BITS, (steps - 1) * self.facts.runs(term))
            gains[first] = gains.get(first, -self._costs[first]) + saved
        return gains

    def _key(self, term: Term) -> int | None:
        """A number that terms share if they are the same calls on the same values."""
        if id(term) not in self._keys:
            parts = self._parts(term)
            number = self._numbers.setdefault(parts, len(self._numbers) + 1) if parts else None
            if type(term) is Var and type(bound := self.facts.bound.get(term.name)) is Apply:
                number = self._key(bound) or number
            self._keys[id(term)] = number
        return self._keys[id(term)]

    def _parts(self, term: Term) -> Hashable:
        if type(term) is Var or type(term) is Builtin:
            return type(term), term.name
        if type(term) is Constant:
            return term
        if type(term) not in (Apply, Force):
            return None
        keys = tuple([self._key(child) for child in parts_of(term)])
        return None if None in keys or self.facts.effect(term) is Effect.ANY else keys
