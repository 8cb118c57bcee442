"""What each variable stands for during one round.

Note "Input and output". A value that is used once waits, as it was in the input, and is reduced
where it is used. Any other is reduced at once; a copy of it is new input, and is counted as such.
"""

from collections import Counter

from ....dialects.core import Term
from ....dialects.uplc import Apply, Case, Constant, Constr, Force, Var
from ...core import Rewrite
from ..analysis.copying import copied
from ..analysis.effects import Facts
from ..analysis.idioms import as_call, is_self_applied
from ..analysis.prices import prices
from ..analysis.usage import Usage
from .inlining import Inlining

_COPIES_FOR_A_NODE = 4
_LEAST_COPIES = 500


class _Allowance:
    """How much may be copied in all the rounds together."""

    def __init__(self, rewrite: Rewrite) -> None:
        self.nodes = _COPIES_FOR_A_NODE * rewrite.program.size + _LEAST_COPIES


class Environment:
    def __init__(self, body: Term, rewrite: Rewrite) -> None:
        self.rewrite, self.prices = rewrite, prices(rewrite)
        self.input, self.output = Usage(skips_dead=True), Facts()
        self.input.add_script(body, rewrite.program)
        self.is_counted = self.input.counts is not None
        self.input.counts = None  # the copies that are made in this round have not been run
        self.inlining = Inlining(self.input, rewrite)
        self.waiting: dict[str, Term] = {}
        """Input that takes the place of a variable."""
        self.ready: dict[str, Term] = {}
        """Output that does so."""
        self.skipped: dict[str, Var] = {}
        """Variables that are always forced, or always self-applied; and what that gives."""
        self.written: Counter[str] = Counter()
        """No variable occurs in the output more often than this."""
        self.matched: dict[str, tuple[Constr, int | None]] = {}
        """In a branch, what its scrutinee must be; and for a constant, the number of branches."""
        self._allowance = rewrite.state(_Allowance)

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

    def _allows(self, bound: Term) -> bool:
        self._allowance.nodes -= bound.size
        return self._allowance.nodes >= 0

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
        runs, top = self.input.runs(variable), stack[-1]
        if self.is_counted:  # one node of a variable may stand in a hot place and in a cold one
            runs = self.input.runs_at.get(id(top), runs)
        if (
            name in self.matched
            and type(top) is Case
            and self.matched[name][1] in (None, len(top.branches))
        ):
            value = self.matched[name][0]
        if type(value) is Constr and type(top) is Case:
            is_known = all([self._is_atom(field) for field in value.fields])
        else:
            is_known = self.inlining.pays(name, stack, runs)
        return self._as_input(value, runs) if is_known and self._allows(value) else None

    def variable(self, variable: Var) -> Term:
        found = self.ready.get(variable.name, variable)
        if type(found) is Var:
            self.written[found.name] += 1
        return found
