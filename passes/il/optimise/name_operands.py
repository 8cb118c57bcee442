"""Give a name to each evaluated operand, so that the other passes see calls on variables.

    App (App f (g 1)) (g 2)   ==>   let b = g 2 in let a = g 1 in App (App f a) b

An answer in a field stays there, since it may have to remain one (rule Fun-A-E).
"""

from ....dialects.core import Term
from ....dialects.il import (
    App,
    Apply,
    Builtin,
    Construct,
    Instantiate,
    Let,
    Passing,
    Primop,
    Var,
    il,
    is_atom,
    nest,
    typing_of,
)
from ...core import Pass, Rewrite

name_operands = Pass(il)


def named(term: Term, lets: list[Let], rewrite: Rewrite) -> Term:
    if is_atom(term) or typing_of(rewrite.program).passing_of(term) is not Passing.EVALUATED:
        return rewrite(term)
    variable = Var(rewrite.fresh("t"))
    lets.append(Let(variable.name, rewrite.type_of(term), rewrite(term), variable))
    return variable


@name_operands.rule(Apply, Instantiate, App)
def in_call(call: Term, rewrite: Rewrite) -> Term:
    lets: list[Let] = []
    return nest(lets, on_names(call, lets, rewrite))


def on_names(call: Term, lets: list[Let], rewrite: Rewrite) -> Term:
    """A call that gives a closure stays in the place of that, as in a curried call."""
    if isinstance(call, Apply):
        argument = named(call.argument, lets, rewrite)
        return call.set(function=on_names(call.function, lets, rewrite), argument=argument)
    if isinstance(call, Instantiate):
        return call.set(function=on_names(call.function, lets, rewrite))
    if isinstance(call, App):
        is_call = isinstance(call.closure, Apply | Instantiate | App)
        return call.set(closure=(on_names if is_call else named)(call.closure, lets, rewrite))
    return rewrite(call)


@name_operands.rule(Builtin, Primop)
def in_builtin(call: Builtin | Primop, rewrite: Rewrite) -> Term:
    lets: list[Let] = []
    return nest(lets, call.set(arguments=[named(each, lets, rewrite) for each in call.arguments]))


@name_operands.rule(Construct)
def in_fields(construct: Construct, rewrite: Rewrite) -> Term:
    lets, is_answer = list[Let](), typing_of(rewrite.program).is_answer
    fields = [rewrite(e) if is_answer(e) else named(e, lets, rewrite) for e in construct.fields]
    return nest(lets, construct.set(fields=fields))
