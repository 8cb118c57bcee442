r"""Write a `case` that only picks one part of a pair or a list as the builtin that does so.

    case (unConstrData d) [\tag fields -> fields]   ==>   sndPair (unConstrData d)

That is shorter, and lets `share_results` see it. `match_builtins` goes back where that pays.
"""

from ...dialects.core import Term
from ...dialects.uplc import Case, Lambda, Var, call_builtin, uplc
from ..core import Pass, Rewrite
from .analysis.effects import facts
from .analysis.prices import prices
from .analysis.types import PARTS

cases_to_projections = Pass(uplc)


@cases_to_projections.rule(Case)
def project(case: Case, rewrite: Rewrite) -> Term | None:
    match case.branches:
        case (Lambda(first, Lambda(second, Var(part))),) if part in (first, second):
            known, target = facts(rewrite).type(case.scrutinee), prices(rewrite).target
            names = PARTS.get(known.name) if known and target.cases_constants else None
            return names and call_builtin(names[part == second], rewrite(case.scrutinee))
        case _:
            return None
