"""Drop the terms, types and datatypes that nothing uses (*Unraveling Recursion* §6.1).

    let !x = 1; !y = addInteger x x in 2   ==>   2

A strict binding stays unless it is pure: see "Purity" in passes/fir/analysis/purity.py.
"""

from ....dialects.core import Term
from ....dialects.fir import Instantiate, LetData, LetRecData, LetType, TypeAbs
from ...core import Rewrite
from ...generic import dead_code
from ..analysis.purity import purity_of
from ..dialects import WITH_OR_WITHOUT_LET
from .liveness import TypeLiveness

fir_dead_code = dead_code(WITH_OR_WITHOUT_LET, TypeLiveness)
fir_dead_code.local(purity_of)


@fir_dead_code.rule(LetType, Instantiate)
def unused_type(term: LetType | Instantiate, rewrite: Rewrite) -> Term | None:
    if not rewrite.program.analysis(TypeLiveness).is_dead(term):
        return None
    binder = term.function if isinstance(term, Instantiate) else term
    return rewrite(binder.body) if isinstance(binder, (LetType, TypeAbs)) else None


@fir_dead_code.rule(LetData, LetRecData)
def unused_datatype(let: LetData | LetRecData, rewrite: Rewrite) -> Term:
    body, liveness = rewrite(let.body), rewrite.program.analysis(TypeLiveness)
    if not (live := [each for each in let.datatypes if not liveness.is_dead(each)]):
        return body
    return let.set(body=body) if isinstance(let, LetData) else let.set(datatypes=live, body=body)
