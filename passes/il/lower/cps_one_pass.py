r"""Pass continuations in one pass, which leaves only the redexes that the source has.

    App (Clos (\(x : T) -> x)) a
        ==>   (\(x: T) then j: T => jump j(x))(a) then \(v: T) -> jump k(v)

*Typeful Continuations* §3, Fig. 1, after Danvy and Filinski.
"""

from ....dialects import cps_one_pass as one_pass
from ....dialects.il import il
from ....dialects.lkq import Serious, Then, Trivial
from ...core import Pass, without
from ..features import BEYOND_CPS, UNSATURATED
from .cps import Operands, Transformation

cps_one_pass = Pass(il, one_pass, requires=without(BEYOND_CPS, UNSATURATED))


class _OnePass(Transformation):
    def call(self, function: Trivial, operands: Operands, continuation: Then) -> Serious:
        return one_pass.Bind(function, operands.types, operands.values, continuation)


_OnePass.implement(cps_one_pass)
