r"""Write each way of recursing as a `knot`, the one that the other passes know.

    let g = \s -> f (\x -> s s x) in f (\y -> g g y)   ==>   knot s. f (\x -> s s x)

That is the Z combinator, as Plutarch and Scalus write it. Any function that is applied to a copy
of itself is taken in the same way.
"""

from ...dialects.core import Term, alpha_equivalent
from ...dialects.uplc import Apply, Lambda, uplc
from ..core import Pass, Rewrite
from .analysis.idioms import as_knot, self_applied

recover_recursion = Pass(uplc)


@recover_recursion.after(Apply)
def tie(term: Apply, rewrite: Rewrite) -> Term | None:
    function, argument = term.function, term.argument
    if function.size != argument.size or not isinstance(function, Lambda) or as_knot(term):
        return None
    if not alpha_equivalent(function, argument):
        return None
    return term.set(function=function.set(body=self_applied(function.name)))
