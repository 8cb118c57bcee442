r"""Run a closed term while compiling, if it soon gives a small constant and logs nothing.

    \x -> mkCons x (replicate 3 0)   ==>   \x -> mkCons x [0, 0, 0]

A term may use the pure `let`s around it, if they are closed too. One that fails is left to fail
at run time.
"""

from ...dialects.core import Term, free_variables
from ...dialects.uplc import Apply, Case, Force, flat_bits, uplc
from ...dialects.uplc.folding import fold
from ..core import Option, Pass, Rewrite
from .analysis.effects import facts
from .analysis.idioms import let
from .analysis.prices import STEP_BITS, prices

evaluate_closed_terms = Pass(
    uplc,
    options={"fuel": Option(5000, "the most steps to spend on a term", (0, 50_000)), **STEP_BITS},
)

_LARGEST_TERM = 300
# All the attempts together may take this many times the fuel of one.
_FULL_ATTEMPTS = 10


@evaluate_closed_terms.rule(Apply, Force, Case)
def evaluate(term: Term, rewrite: Rewrite) -> Term | None:
    fuel, spent = rewrite.options["fuel"], rewrite.notes.get("spent", 0)
    if term.size > _LARGEST_TERM or spent >= _FULL_ATTEMPTS * fuel or facts(rewrite).is_pure(term):
        return None
    closed = with_definitions(term, rewrite)
    result, steps = fold(closed, fuel, prices(rewrite).target) if closed else (None, 0)
    rewrite.notes["spent"] = spent + steps
    if result is None:
        return None
    saved = (steps - result.size) * facts(rewrite).runs(term)
    return result if prices(rewrite).gain(flat_bits(term) - flat_bits(result), saved) >= 0 else None


def with_definitions(term: Term, rewrite: Rewrite) -> Term | None:
    """The term under the pure `let`s that it needs; None unless that is closed and small."""
    known, size = facts(rewrite), term.size
    needed = rewrite.in_order(free_variables(term))
    for name in needed:
        bound = known.bound.get(name)
        if bound is None or (size := size + bound.size) > _LARGEST_TERM or not known.is_pure(bound):
            return None
        needed += rewrite.in_order(free_variables(bound).difference(needed))
    for name in reversed(rewrite.in_order(needed)):
        term = let(name, known.bound[name], term)
    return term
