r"""Pass continuations in one pass, with no redexes, and give a tail call its caller's own.

    App f (App g x)   ==>   g(x) then \(v: T) -> f(v) then k

*Typeful Continuations* §5.2.
"""

from ....dialects import cps_tail as tail
from ....dialects.il import il
from ....dialects.lkq import Computation, Continuation, Parameter
from ...core import Pass, without
from ..features import BEYOND_CPS, UNSATURATED
from .cps import Transformation

cps_tail = Pass(il, tail, requires=without(BEYOND_CPS, UNSATURATED))


class _TailRecursive(Transformation):
    compacts = has_tail_calls = True

    def continuation(self, parameter: Parameter, body: Computation) -> Continuation:
        return tail.Resume(parameter, body)


_TailRecursive.implement(cps_tail)
