r"""Turn functions that always return to one place into continuations: a tail recursion is a loop.

    fun f(n: T) then j: U = switch b [() -> jump j(a); () -> f(m) then j] in f(x) then k
        ==>   join f(n: T) = switch b [() -> jump k(a); () -> jump f(m)] in jump f(x)

The definitions move inwards, to where that continuation is in scope.
"""

from ....dialects.lkq import (
    Call,
    Functions,
    Joins,
    Jump,
    Label,
    Let,
    Main,
    Serious,
    Switch,
    Then,
    Var,
    lkq,
)
from ...core import Pass, Rewrite
from .returns import Group, Returns
from .tail_calls import tail_call

contify = Pass(lkq)
contify.after(Then)(tail_call)


@contify.program
def start(main: Main, rewrite: Rewrite) -> Main:
    return rewrite(main) if rewrite.once(Returns).functions else main


@contify.rule(Call, Functions, Joins, Let, Switch)
def define_join_points(site: Serious, rewrite: Rewrite) -> Serious | None:
    groups = rewrite.once(Returns).sites.pop(id(site), None)
    if groups is None:
        return None
    body = rewrite(site)
    for group in groups:
        body = _defined(group, body, rewrite)
    return body


def _defined(group: Group, body: Serious, rewrite: Rewrite) -> Serious:
    functions, entry = group.node.definitions, group.entries[0]
    then = entry.continuation
    exit = Var(rewrite.fresh("j")) if isinstance(then, Then) else rewrite(then)
    labels: list[Label] = []
    for function in functions:
        rewrite.replace(function.exit.name, exit)
        for variable, type in zip(function.variables, entry.types, strict=False):
            rewrite.replace(variable.name, type)
        labels.append(
            Label(function.name, rewrite.all(function.parameters), rewrite(function.body))
        )
    body = Joins(tuple(labels), body)
    if isinstance(then, Then):
        return Joins((Label(exit.name, (rewrite(then.parameter),), rewrite(then.body)),), body)
    return body


@contify.rule(Functions)
def drop_functions(group: Functions, rewrite: Rewrite) -> Serious | None:
    moved = rewrite.once(Returns).functions
    return rewrite(group.body) if any(each.name in moved for each in group.definitions) else None


@contify.rule(Call)
def jump(call: Call, rewrite: Rewrite) -> Serious | None:
    if call.function.name not in rewrite.once(Returns).functions:
        return None
    return Jump(call.function, rewrite.all(call.arguments))
