"""Which calls are worth a copy of their function, under the options of `inline`."""

from collections.abc import Sequence

from ....dialects.core import Term
from ....dialects.fir import Apply, spine
from ...core import Rewrite
from ...core.rewriting.deciding import decide
from ...generic.analysis.sites import MOST_COPIED_FUNCTIONS, site_features
from ..analysis.arity import arity, parameters
from ..analysis.datatypes import uncoerced
from ..analysis.known import Known
from ..analysis.occurrences import Occurrences
from ..analysis.purity import Purity
from ..analysis.size import Allowance
from ..dialects import Abstraction, Application

_CALL = 4  # about what a call grows by on the way down: such a copy is free, however many there are


class Copier:
    def __init__(self, rewrite: Rewrite) -> None:
        self._rewrite = rewrite
        self._purity, self._known = rewrite.once(Purity), rewrite.once(Known)
        self._occurrences = rewrite.once(Occurrences)
        self._allowance = Allowance(rewrite.program.size)
        self._functions: dict[str, Term] = {}

    def note(self, name: str, bound: Term) -> None:
        """Remember a rewritten binding, if it is a function or a partial call of one."""
        if isinstance(bound, Abstraction) or self._is_partial_call(bound):
            self._functions[name] = bound

    def about(self, name: str) -> object:
        """All that decides whether a call of this variable gets a copy."""
        if (function := self._functions.get(name)) is None:
            return None
        uses = self._occurrences.uses[name]
        return function.size, arity(function), uses, self._allowance.covers(function.size)

    def copy_for(self, name: str, calls: Sequence[Application]) -> Term | None:
        """A copy of a function for these applications, the last one first; None if too large."""
        if not calls or name not in self._functions or not self._is_worth_copying(name, calls):
            return None
        copy = self._rewrite.copy(self._functions[name])
        self._occurrences.learn(copy, len(calls))
        return copy

    def _is_partial_call(self, term: Term) -> bool:
        head, arguments = spine(term)
        parts = [part for part in (head, *arguments) if isinstance(part, Term)]
        is_flat = bool(arguments) and all(self._purity.is_atom(part) for part in parts)
        return is_flat and self._known.is_partial_call(head, len(arguments))

    def _is_worth_copying(self, name: str, calls: Sequence[Application]) -> bool:
        function, options = self._functions[name], self._rewrite.options
        taken = calls[-arity(function) :] if isinstance(function, Abstraction) else calls[:0]
        has_known = any(self._known.holds_function(call.argument) for call in taken)
        if len(taken) < arity(function) and not has_known:
            return False
        is_common = self._occurrences.uses[name] > MOST_COPIED_FUNCTIONS
        if is_common and isinstance(uncoerced(parameters(function, len(taken))[1]), Abstraction):
            return False
        # Each argument saves its application and its abstraction, and a term also a variable.
        growth = function.size - 1 - sum(2 + isinstance(call, Apply) for call in taken)
        uses = self._occurrences.uses[name]
        is_small = growth <= options["size"] + options["bonus"] * has_known
        default = is_small and (growth - _CALL) * (uses - 1) <= options["budget"]

        def features() -> dict[str, float]:
            known = sum([self._known.holds_function(call.argument) for call in taken])
            counts = {"size": function.size, "uses": uses, "arguments": len(taken), "known": known}
            return site_features(self._rewrite, calls[0], **counts)

        return decide(self._rewrite, name, default, features) and self._allowance.spend(growth)
