"""Drop the terms, types and datatypes that nothing uses (*Unraveling Recursion* §6.1).

    let !x = 1; !y = addInteger x x in 2   ==>   2

A body is rewritten before its bindings, so what only dead code uses goes in the same run.
A strict binding stays unless it is pure: see "Purity" in passes/fir/analysis/purity.py.
"""

from ....dialects.core import Node, Term
from ....dialects.fir import (
    Apply,
    Binding,
    Case,
    Error,
    Instantiate,
    Lambda,
    Let,
    LetData,
    LetRec,
    LetRecData,
    LetType,
    NonStrictLet,
    TypeAbs,
    Var,
    Wrap,
)
from ....dialects.fomega_plus import Construct, Function, Match, Recursive
from ...core import Pass, Rewrite
from ..analysis.dependencies import calls, components, has_effect
from ..analysis.purity import Purity
from ..dialects import WITH_OR_WITHOUT_LET, Group
from .liveness import Used

dead_code = Pass(WITH_OR_WITHOUT_LET)


@dead_code.before(Var)
def use_variable(variable: Var, rewrite: Rewrite) -> None:
    rewrite.state(Used).terms.add(variable.name)


@dead_code.before(Lambda, Wrap, Error, Case, Construct, Match, Binding, Function)
def use_types(node: Node, rewrite: Rewrite) -> None:
    rewrite.state(Used).add_types_of(node)


@dead_code.rule(Let, NonStrictLet)
def unused_term(let: Let | NonStrictLet, rewrite: Rewrite) -> Term:
    body, used = rewrite(let.body), rewrite.state(Used)
    is_unused = let.name not in used.terms
    if is_unused and (isinstance(let, NonStrictLet) or rewrite.once(Purity).holds(let.bound)):
        return body
    used.add_types_of(let)
    return let.set(bound=rewrite(let.bound), body=body)


@dead_code.rule(Apply)
def unused_argument(call: Apply, rewrite: Rewrite) -> Term | None:
    if not isinstance(function := call.function, Lambda):
        return None
    body, used = rewrite(function.body), rewrite.state(Used)
    if function.name not in used.terms and rewrite.once(Purity).holds(call.argument):
        return body
    used.add_types_of(function)
    return call.set(function=function.set(body=body), argument=rewrite(call.argument))


@dead_code.rule(LetType, Instantiate)
def unused_type(term: LetType | Instantiate, rewrite: Rewrite) -> Term:
    term, used = rewrite.children(term), rewrite.state(Used)
    if isinstance(term, LetType) and term.name not in used.types:
        return term.body
    function = term.function if isinstance(term, Instantiate) else None
    if isinstance(function, TypeAbs) and function.name not in used.types:
        return function.body
    used.add_types_of(term)
    return term


@dead_code.rule(LetRec, Recursive)
def unused_recursion(group: Group, rewrite: Rewrite) -> Term:
    body, used = rewrite(group.body), rewrite.state(Used).terms
    live: dict[int, Node] = {}
    for component in reversed(components(calls(group.bindings))):
        members = [group.bindings[index] for index in component]
        if any(each.name in used or has_effect(each, rewrite.once(Purity)) for each in members):
            live.update(zip(component, rewrite.all(members), strict=True))
    return group.set(bindings=[live[index] for index in sorted(live)], body=body) if live else body


@dead_code.rule(LetData, LetRecData)
def unused_datatype(let: LetData | LetRecData, rewrite: Rewrite) -> Term:
    body = rewrite(let.body)
    if not (live := rewrite.state(Used).keep(let.datatypes)):
        return body
    return let.set(body=body) if isinstance(let, LetData) else let.set(datatypes=live, body=body)
