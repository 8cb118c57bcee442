r"""Inline a binding that is used once, effects and all, where that keeps the order of effects.

    let y = f x in addInteger 1 y   ==>   addInteger 1 (f x)

`inline_by_cost` takes the pure bindings, however often they are used.
"""

from ...dialects.core import Term
from ...dialects.uplc import Apply, uplc
from ..core import Option, Pass, Rewrite
from .analysis.effects import facts
from .analysis.idioms import as_let
from .analysis.order import Placement

inline_in_order = Pass(
    uplc, options={"reach": Option(80, "how many nodes to search for the use", (10, 300))}
)


@inline_in_order.after(Apply)
def inline(term: Apply, rewrite: Rewrite) -> Term | None:
    let = as_let(term)
    if let is None or facts(rewrite).count(let.name) != 1:
        return None
    return Placement(let.name, let.bound, facts(rewrite), rewrite.options["reach"]).placed(let.body)
