r"""Pass continuations as Plotkin does, with an administrative redex for every subterm.

    App f a   ==>   [\k1: A => jump k1(a)] then \(n: A) ->
                    [\k2: F => jump k2(f)] then \(m: F) -> m(n) then k

*Typeful Continuations* §2.2, equations 1 to 3.
"""

from ....dialects import cps_plotkin as plotkin
from ....dialects.core import Term
from ....dialects.il import il
from ...core import Pass, without
from ..features import BEYOND_CPS, UNSATURATED
from .cps import Destination, Result, Transformation

cps_plotkin = Pass(il, plotkin, requires=without(BEYOND_CPS, UNSATURATED))


class _Plotkin(Transformation):
    has_tail_calls = True

    def subterm(self, term: Term, to: Destination) -> Result:
        exit, body = self.awaiting(term)
        return self.resumed(term, to, lambda then: plotkin.Redex(exit, body, then))


_Plotkin.implement(cps_plotkin)
