"""Drop the definitions that nothing reaches, and the operations whose results nothing uses.

    let p = construct {T} 0(a) in jump k(b)   ==>   jump k(b)

A builtin stays if it can fail or log.
"""

from ....dialects.closure import Codes, Untuple, closure
from ....dialects.constants import BUILTINS
from ....dialects.core import Node
from ....dialects.hoisted import TopLevel, hoisted
from ....dialects.lkq import Builtin, Functions, Joins, Let, Primop, Serious, Then, Var, lkq
from ...core import Pass, Rewrite
from .liveness import Liveness
from .tail_calls import tail_call

drop_dead_code = Pass([lkq, closure, hoisted])
drop_dead_code.after(Then)(tail_call)


@drop_dead_code.before(Var)
def mention(variable: Var, rewrite: Rewrite) -> None:
    rewrite.state(Liveness).mention(variable.name)


@drop_dead_code.rule(Functions, Joins, Codes, TopLevel)
def unreached(group: Node, rewrite: Rewrite) -> Node:
    return rewrite.state(Liveness).pruned(group, rewrite)


@drop_dead_code.rule(Let)
def unused_result(let: Let, rewrite: Rewrite) -> Serious:
    body, bound = rewrite(let.body), let.bound
    has_effect = isinstance(bound, Builtin | Primop) and not BUILTINS[bound.name].total
    if let.name in rewrite.state(Liveness).live or has_effect:
        return let.set(bound=rewrite(bound), body=body)
    return body


@drop_dead_code.rule(Untuple)
def unused_fields(untuple: Untuple, rewrite: Rewrite) -> Serious:
    body = rewrite(untuple.body)
    if rewrite.state(Liveness).live.isdisjoint(untuple.names):
        return body
    return untuple.set(value=rewrite(untuple.value), body=body)
