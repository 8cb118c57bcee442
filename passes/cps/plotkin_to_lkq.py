r"""Bring Plotkin's style into LKQ: an administrative redex becomes a join point, or a `let`.

    [\k: T => S] then \(v: T) -> U          ==>   join k(v: T) = U in S
    [\k: T => jump k(a)] then \(v: T) -> U   ==>   let v = a in U

The rest is as for the other styles: see into_lkq.py.
"""

from ...dialects.cps_plotkin import Redex, cps_plotkin
from ...dialects.lkq import Call, Joins, Jump, Label, Let, Serious, Then, lkq
from ..core import Pass, Rewrite
from .into_lkq import add_naming_rules, call

plotkin_to_lkq = Pass(cps_plotkin, lkq)
add_naming_rules(plotkin_to_lkq)
plotkin_to_lkq.rule(Call)(call)


@plotkin_to_lkq.rule(Redex)
def administrative_redex(redex: Redex, rewrite: Rewrite) -> Serious:
    then, name, body = redex.continuation, redex.exit.name, redex.body
    if not isinstance(then, Then):
        rewrite.replace(name, rewrite(then))
        return rewrite(body)
    if isinstance(body, Jump) and body.target.name == name:
        return rewrite(Let(then.parameter.name, body.arguments[0], then.body))
    return Joins((Label(name, (then.parameter,), rewrite(then.body)),), rewrite(body))
