r"""Run a closed term while compiling, if it soon gives a small constant and logs nothing.

    \x -> mkCons x (replicate 3 0)   ==>   \x -> mkCons x [0, 0, 0]

where `replicate` has been inlined. A term that fails is left to fail at run time.
"""

from ...dialects.core import Term, free_variables
from ...dialects.uplc import Apply, Case, Force, flat_bits, uplc
from ...dialects.uplc.folding import fold
from ..core import Option, Pass, Rewrite
from .support.effects import facts
from .support.frequency import STEP_BITS

evaluate_closed_terms = Pass(
    uplc,
    options={"fuel": Option(5000, "the most steps to spend on a term", (0, 50_000)), **STEP_BITS},
)

_LARGEST_TERM = 300
# All the attempts together may take this many times the fuel of one.
_FULL_ATTEMPTS = 10


@evaluate_closed_terms.rule(Apply, Force, Case)
def evaluate(term: Term, rewrite: Rewrite) -> Term | None:
    if term.size > _LARGEST_TERM or free_variables(term) or facts(rewrite).is_pure(term):
        return None
    fuel, spent = rewrite.options["fuel"], rewrite.notes.get("spent", 0)
    if spent >= _FULL_ATTEMPTS * fuel:
        return None
    result, steps = fold(term, fuel)
    rewrite.notes["spent"] = spent + steps
    if result is None:
        return None
    added = flat_bits(result) - flat_bits(term)
    return result if added <= (steps - result.size) * rewrite.options["step_bits"] else None
