r"""Inline a binding that is used once, effects and all, where that keeps the order of effects.

    let y = f x in addInteger 1 y   ==>   addInteger 1 (f x)

`inline_by_cost` takes the pure bindings, however often they are used.
"""

from ...dialects.core import Term
from ...dialects.uplc import Apply, uplc
from ..core import Option, Pass, Rewrite
from .analysis.effects import Facts, facts
from .analysis.idioms import Let, as_let, is_var, with_parts
from .analysis.order import evaluated_parts

inline_in_order = Pass(
    uplc, options={"reach": Option(80, "how many nodes to search for the use", (10, 300))}
)


@inline_in_order.after(Apply)
def inline(term: Apply, rewrite: Rewrite) -> Term | None:
    let = as_let(term)
    if let is None or facts(rewrite).count(let.name) != 1:
        return None
    return _Search(let, facts(rewrite), rewrite.options["reach"]).placed(let.body)


class _Search:
    """Follows the order of evaluation, as far as the binding's effect may be put off."""

    def __init__(self, let: Let, facts: Facts, reach: int) -> None:
        self.let, self.facts, self.reach = let, facts, reach

    def placed(self, term: Term) -> Term | None:
        if is_var(term, self.let.name):
            return self.let.bound
        for part in evaluated_parts(term):
            self.reach -= 1
            if self.reach < 0:
                return None
            if found := self.placed(part):
                return _replaced(term, part, found)
            if not self.facts.effect(part).commutes_with(self.facts.effect(self.let.bound)):
                self.reach = 0
        return None


def _replaced(term: Term, old: Term, new: Term) -> Term:
    if isinstance(term, Apply) and (let := as_let(term)) and let.body is old:
        return with_parts(term, let.bound, new)
    return term.map(lambda child: new if child is old else child)
