"""Drop the terms, types and datatypes that nothing uses (*Unraveling Recursion* §6.1).

    let !x = 1; !y = addInteger x x in 2   ==>   2

A body is rewritten before its bindings, so what only dead code uses goes in the same run.
A strict binding stays unless it is pure: see "Purity" in support/purity.py.
"""

from ...dialects.core import Node, Term, TypeLevel, free_type_variables
from ...dialects.fir import (
    Apply,
    Binding,
    Case,
    Datatype,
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
from ...dialects.fomega_plus import Construct, Function, Match, Recursive
from ..core import Pass, Rewrite
from .support.dependencies import calls, components, has_effect, references
from .support.dialects import WITH_OR_WITHOUT_LET, Group
from .support.purity import Purity

dead_code = Pass(WITH_OR_WITHOUT_LET)


@dead_code.program
def start(root: Term, rewrite: Rewrite) -> Term:
    rewrite.notes.update(terms=set(), types=set())  # the names that live code uses
    return rewrite(root)


@dead_code.before(Var)
def use_variable(variable: Var, rewrite: Rewrite) -> None:
    rewrite.notes["terms"].add(variable.name)


@dead_code.before(Lambda, Wrap, Error, Case, Construct, Match, Binding, Function)
def use_types(node: Node, rewrite: Rewrite) -> None:
    for child in node.children():
        if isinstance(child, TypeLevel):
            rewrite.notes["types"] |= free_type_variables(child)


def is_needed(name: str, bound: Term, rewrite: Rewrite) -> bool:
    return name in rewrite.notes["terms"] or not rewrite.once(Purity).holds(bound)


@dead_code.rule(Let, NonStrictLet)
def unused_term(let: Let | NonStrictLet, rewrite: Rewrite) -> Term:
    body = rewrite(let.body)
    is_strict = isinstance(let, Let)
    if is_needed(let.name, let.bound, rewrite) if is_strict else let.name in rewrite.notes["terms"]:
        rewrite.notes["types"] |= free_type_variables(let.type)
        return let.set(bound=rewrite(let.bound), body=body)
    return body


@dead_code.rule(Apply)
def unused_argument(call: Apply, rewrite: Rewrite) -> Term | None:
    if not isinstance(function := call.function, Lambda):
        return None
    body = rewrite(function.body)
    if not is_needed(function.name, call.argument, rewrite):
        return body
    use_types(function, rewrite)
    return call.set(function=function.set(body=body), argument=rewrite(call.argument))


@dead_code.rule(LetType, Instantiate)
def unused_type(term: LetType | Instantiate, rewrite: Rewrite) -> Term:
    term = rewrite.children(term)
    used = rewrite.notes["types"]
    match term:
        case LetType(name, body=body) | Instantiate(TypeAbs(name, body=body)) if name not in used:
            return body
        case _:
            use_types(term, rewrite)
            return term


@dead_code.rule(LetRec, Recursive)
def unused_recursion(group: Group, rewrite: Rewrite) -> Term:
    body, bindings, used = rewrite(group.body), group.bindings, rewrite.notes["terms"]
    live: dict[int, Node] = {}
    for component in reversed(components(calls(bindings))):
        members = [bindings[index] for index in component]
        if any([each.name in used or has_effect(each, rewrite.once(Purity)) for each in members]):
            live.update(zip(component, rewrite.all(members), strict=True))
    return group.set(bindings=[live[index] for index in sorted(live)], body=body) if live else body


def is_used(datatype: Datatype, rewrite: Rewrite) -> bool:
    terms = {datatype.matcher, *[constructor.name for constructor in datatype.constructors]}
    return datatype.name in rewrite.notes["types"] or not terms.isdisjoint(rewrite.notes["terms"])


@dead_code.rule(LetData, LetRecData)
def unused_datatype(let: LetData | LetRecData, rewrite: Rewrite) -> Term:
    body, datatypes = rewrite(let.body), let.datatypes
    mentions = [free_type_variables(datatype) for datatype in datatypes]
    live: list[int] = []
    for component in reversed(components(references([d.name for d in datatypes], mentions))):
        if any(is_used(datatypes[index], rewrite) for index in component):
            live += component
            rewrite.notes["types"].update(*[mentions[index] for index in component])
    if len(live) == len(datatypes):
        return let.set(body=body)
    return let.set(datatypes=[datatypes[i] for i in sorted(live)], body=body) if live else body
