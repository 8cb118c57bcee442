r"""Drop a `let` whose variable is not used, if its right-hand side is pure.

    let f = \x -> x in let g = \y -> f y in e   ==>   e

What only a dropped `let` used goes in the same run.
"""

from ...dialects.core import Node, Term
from ...dialects.uplc import uplc
from ..generic import dead_code
from ..generic.analysis.liveness import Liveness
from .analysis.effects import Facts


class UntypedLiveness(Liveness):
    """It knows how often a builtin must be forced, and which knots make a function."""

    def is_pure(self, term: Node) -> bool:
        return isinstance(term, Term) and self.program.analysis(Facts).is_pure(term)


uplc_dead_code = dead_code(uplc, UntypedLiveness)
