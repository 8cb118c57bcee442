"""Choose the branch of a `case` on a `constr` or a constant.

    case (constr 1 a b) [f, g]   ==>   let x = a in let y = b in g x y

The fields are bound first, since they are evaluated before the branch.
"""

from ...dialects.core import Term
from ...dialects.uplc import Case, Constant, Constr, Var, apply, uplc
from ..core import Pass, Rewrite
from .analysis.choices import branch_for
from .analysis.idioms import let
from .analysis.prices import prices

reduce_cases = Pass(uplc)


@reduce_cases.after(Case)
def of_constr(case: Case, rewrite: Rewrite) -> Term | None:
    constr = case.scrutinee
    if not isinstance(constr, Constr) or constr.tag >= len(case.branches):
        return None
    names = [rewrite.fresh("field") for _ in constr.fields]
    body = apply(case.branches[constr.tag], map(Var, names))
    for name, field in reversed(list(zip(names, constr.fields, strict=True))):
        body = let(name, field, body)
    return body


@reduce_cases.after(Case)
def of_constant(case: Case, rewrite: Rewrite) -> Term | None:
    if isinstance(case.scrutinee, Constant) and prices(rewrite).target.cases_constants:
        return branch_for(case.scrutinee, case.branches)
    return None
