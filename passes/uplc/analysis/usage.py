"""How a script uses its variables."""

from collections import defaultdict

from ....dialects.core import Program, Term
from ....dialects.uplc import Apply, Lambda, Var, spine
from .frequency import sites
from .idioms import as_knot, is_var


class Usage:
    def __init__(self, program: Program) -> None:
        self.uses: defaultdict[str, list[int]] = defaultdict(list)
        """The heat of each occurrence."""
        self.calls: defaultdict[str, list[list[Term]]] = defaultdict(list)
        """The arguments at each occurrence that is applied."""
        self.heat: dict[str, int] = {}
        """The heat just inside each binder."""
        self.bound: dict[str, Term] = {}
        """What each `let` binds its variable to."""
        knots: list[Lambda] = []
        for term, heat in sites(program.root.body):
            if isinstance(term, Var):
                self.uses[term.name].append(heat)
            elif isinstance(term, Lambda):
                self.heat[term.name] = heat
            elif isinstance(term, Apply):
                head, arguments = spine(term)
                if isinstance(head, Var):
                    self.calls[head.name].append(arguments)
                elif isinstance(head, Lambda):
                    self.bound[head.name] = arguments[0]
                    knots += filter(None, [as_knot(Apply(head, arguments[0]))])
        self.loops = {knot.name: knot.body for knot in knots if self._is_loop(knot)}
        """The knots that make a function, and use their variable `s` only as `s s`."""

    def count(self, name: str) -> int:
        return len(self.uses[name])

    def loop(self, term: Term) -> Lambda | None:
        """The function that this term applies to itself, if it is one of the `loops`."""
        knot = as_knot(term)
        return knot if knot and knot.name in self.loops else None

    def _is_loop(self, knot: Lambda) -> bool:
        recursions = sum(is_var(arguments[0], knot.name) for arguments in self.calls[knot.name])
        return isinstance(knot.body, Lambda) and self.count(knot.name) == 2 * recursions
