r"""Drop the functions that nothing calls and the branches that nothing takes, wherever they go.

    let f = \x -> case x [yes, no] in g (f (constr 0))   ==>   ... case x [yes] ...

A library's code for constructors that this script never builds goes so. See flow/analysis.py.
"""

from ...dialects.core import Term
from ...dialects.uplc import Apply, Case, Delay, Error, Lambda, Script, uplc
from ..core import Pass, Rewrite
from .analysis.idioms import with_parts
from .flow.webs import INSTANCES, flow

drop_unreached = Pass(uplc, options=INSTANCES)


@drop_unreached.program
def start(script: Script, rewrite: Rewrite) -> Script:
    return rewrite(script) if flow(rewrite) else script


@drop_unreached.rule(Lambda, Delay)
def uncalled(function: Lambda | Delay, rewrite: Rewrite) -> Term | None:
    found = flow(rewrite)
    assert found
    if id(function) not in found.webs:
        is_least = isinstance(function, Delay) and isinstance(function.body, Error)
        return function if is_least else Delay(Error())
    return function if found.findings.scotts.get(id(function)) else None


@drop_unreached.rule(Apply)
def of_let(term: Apply, rewrite: Rewrite) -> Term | None:
    """Where nothing looks at the value of a `let`, that of its right-hand side does as well."""
    if not isinstance(term.function, Lambda):
        return None
    found, body = flow(rewrite), term.function.body
    if found and isinstance(body, Lambda | Delay) and id(body) not in found.webs:
        return rewrite(term.argument)
    return with_parts(term, rewrite(term.argument), rewrite(body))


@drop_unreached.rule(Case)
def untaken(case: Case, rewrite: Rewrite) -> Term | None:
    """Where a constant may come, all branches count as taken: it matters how many there are."""
    found = flow(rewrite)
    assert found
    taken = [(id(case), n) in found.findings.branches for n in range(len(case.branches))]
    if all(taken):
        return None
    branches = list(
        case.branches[: max([n + 1 for n, each in enumerate(taken) if each], default=0)]
    )
    for n, branch in enumerate(branches):
        branches[n] = rewrite(branch) if taken[n] or isinstance(branch, Error) else Error()
    return case.set(scrutinee=rewrite(case.scrutinee), branches=tuple(branches))
