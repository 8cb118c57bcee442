r"""Reduce abstractions of terms and types that are applied at once.

    (/\a -> \(x : a) (y : a) -> e) {T} z (f z)   ==>   let !y : T = f z in e[T/a, z/x]

Only atoms are substituted, so no work is copied or moved. Any other argument is bound: by a `let`,
or in Fωμ by `(\y -> e) (f z)`. Arguments also move into a `let` that stands for the function.
"""

from ....dialects.core import Term
from ....dialects.fir import Apply, Instantiate, Let
from ...core import Pass, Rewrite
from ..dialects import WITH_OR_WITHOUT_LET
from .reduction import Reducer

beta = Pass(WITH_OR_WITHOUT_LET, introduces=[Let])


@beta.rule(Apply, Instantiate, Let)
def reduce(term: Term, rewrite: Rewrite) -> Term:
    return rewrite.state(Reducer).reduce(term, [])
