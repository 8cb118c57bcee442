r"""Inline each function and continuation that is used once, and drop those that are not used.

    fun f(x: T) then j: U = g(x, x) then j in f(a) then \(v: U) -> S
        ==>   g(a, a) then \(v: U) -> S

These are shrinking reductions: nothing is copied. A definition waits until its use is reached,
so it is rewritten once, and the redexes that inlining uncovers go in the same run.
"""

from ....dialects.lkq import (
    Call,
    Functions,
    Joins,
    Jump,
    Label,
    Let,
    Serious,
    Then,
    Trivial,
    Var,
    lkq,
)
from ...core import Pass, Rewrite
from .census import Census
from .tail_calls import tail_call

shrink = Pass(lkq)
shrink.after(Then)(tail_call)


@shrink.rule(Var)
def substitute(variable: Var, rewrite: Rewrite) -> Trivial:
    census = rewrite.once(Census)
    value = census.resolved(variable)
    if isinstance(value, Var):
        census.mention(value.name)
    return value


@shrink.rule(Let)
def copy(let: Let, rewrite: Rewrite) -> Serious | None:
    if not isinstance(let.bound, Var):
        return None
    rewrite.once(Census).replace(let.name, let.bound)
    return rewrite(let.body)


@shrink.rule(Joins)
def forwarding_join(joins: Joins, rewrite: Rewrite) -> Serious | None:
    match joins.definitions:
        case [Label(name, parameters, Jump(target, values))] if target.name != name:
            if list(values) != [Var(parameter.name) for parameter in parameters]:
                return None
            rewrite.once(Census).replace(name, target)
            return rewrite(joins.body)
        case _:
            return None


@shrink.rule(Functions, Joins)
def definitions(group: Functions | Joins, rewrite: Rewrite) -> Serious:
    return rewrite.once(Census).pruned(group, rewrite)


@shrink.rule(Call)
def inline_function(call: Call, rewrite: Rewrite) -> Serious | None:
    census, then = rewrite.once(Census), call.continuation
    function = census.take_if_only_use(call.function)
    if function is None:
        return None
    for variable, type in zip(function.variables, rewrite.all(call.types), strict=True):
        rewrite.replace(variable.name, type)
    census.replace_all(function.parameters, call.arguments)
    if isinstance(then, Then):
        label = Label(function.exit.name, (then.parameter,), then.body)
        return rewrite(Joins((label,), function.body))
    assert isinstance(then, Var)
    census.replace(function.exit.name, then)
    return rewrite(function.body)


@shrink.rule(Call)
def inline_continuation(call: Call, rewrite: Rewrite) -> Serious | None:
    then = call.continuation
    label = rewrite.once(Census).take_if_only_use(then) if isinstance(then, Var) else None
    return label and rewrite.children(call.set(continuation=Then(label.parameters[0], label.body)))


@shrink.rule(Jump)
def inline_join(jump: Jump, rewrite: Rewrite) -> Serious | None:
    census = rewrite.once(Census)
    label = census.take_if_only_use(jump.target)
    if label is None:
        return None
    census.replace_all(label.parameters, jump.arguments)
    return rewrite(label.body)
