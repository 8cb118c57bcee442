"""Move a strict binding to its only use, where nothing but pure terms come between.

    let !x = f 1 in let !y = g 2 in addInteger x y   ==>   addInteger (f 1) (g 2)

Unlike `inline`, this moves effects, but never past another: their order stays.
"""

from ....dialects.core import Term
from ....dialects.fir import UNIT_VALUE, Let, Var
from ...core import Option, Pass, Rewrite
from ..analysis.occurrences import Occurrences
from ..analysis.order import operands, with_operands
from ..analysis.purity import Purity
from ..dialects import WITH_LET, OpenLet

inline_next = Pass(
    WITH_LET, options={"reach": Option(40, "how many nodes to search for the use", (8, 200))}
)


@inline_next.after(Let)
def move_to_use(let: Let, rewrite: Rewrite) -> Term | None:
    if rewrite.once(Occurrences).uses[let.name] != 1:
        return None
    purity, reach = rewrite.once(Purity), rewrite.options["reach"]

    def filled(term: Term) -> Term | None:
        nonlocal reach
        reach -= 1
        if isinstance(term, Var):
            return let.bound if term.name == let.name else None
        if isinstance(term, OpenLet) and not isinstance(term, Let):
            is_quiet = reach > 0 and purity.holds(term.set(body=UNIT_VALUE))
            return term.set(body=body) if is_quiet and (body := filled(term.body)) else None
        parts = [term.bound, term.body] if isinstance(term, Let) else list(operands(term))
        for index, part in enumerate(parts):
            if reach <= 0:
                break
            if found := filled(part):
                parts[index] = found
                if isinstance(term, Let):
                    return term.set(bound=parts[0], body=parts[1])
                return with_operands(term, parts)
            if not purity.holds(part):
                break
        return None

    return filled(let.body)
