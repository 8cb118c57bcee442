"""Move a `let` out of the place that is evaluated first: a binding, a function or a scrutinee.

    let !x = (let !y = a in b) in e   ==>   let !y = a in let !x = b in e

The order of evaluation stays. A type `let` does not move, since it is opaque only inside.
"""

from ....dialects.core import Term
from ....dialects.fir import Let
from ...core import Pass, Rewrite
from ..analysis.order import STRICT_FORMS, operands, with_branches, with_operands
from ..blocks import Block, rewritten_head
from ..dialects import WITH_LET, OpenLet

flatten_lets = Pass(WITH_LET)


@flatten_lets.rule(Let, *STRICT_FORMS)
def flatten(term: Term, rewrite: Rewrite) -> Term:
    block = Block()
    return block.around(without_lets(term, block, rewrite))


def without_lets(term: Term, block: Block, rewrite: Rewrite) -> Term:
    """What is left of a term once the `let`s that it starts with are in the block."""
    while isinstance(term, OpenLet):
        if isinstance(term, Let):
            block.append((term, {"bound": without_lets(term.bound, block, rewrite)}))
        else:
            block.append((term, rewritten_head(term, rewrite)))
        term = term.body
    if not (parts := operands(term)):
        return rewrite.children(term)
    first = without_lets(parts[0], block, rewrite)
    return with_branches(with_operands(term, [first, *rewrite.all(parts[1:])]), rewrite)
