r"""Pass continuations in one pass, and write nested β-redexes as `let`s.

    App (App (Clos (\(x : T) -> Clos (\(y : U) -> x))) a) b
        ==>   let x = a in let y = b in jump k(x)

*Typeful Continuations* §4.2, after Danvy and Nielsen.
"""

from ....dialects import cps_compact as compact
from ....dialects.il import il
from ....dialects.lkq import Serious, Then, Var
from ...core import Pass, without
from ..features import BEYOND_CPS, UNSATURATED
from .cps import Operands, Transformation

cps_compact = Pass(il, compact, requires=without(BEYOND_CPS, UNSATURATED))


class _Compacting(Transformation):
    compacts = True

    def call(self, function: Var, operands: Operands, continuation: Then) -> Serious:
        return compact.NamedBind(function, operands.types, operands.values, continuation)


_Compacting.implement(cps_compact)
