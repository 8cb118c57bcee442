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
    variable, bound = Var(rewrite.fresh("t")), on_names(term, lets, rewrite)
    lets.append(Let(variable.name, rewrite.type_of(term), bound, variable))
    return variable


@name_operands.rule(Apply, Instantiate, App, Builtin, Primop, Construct)
def in_operation(term: Term, rewrite: Rewrite) -> Term:
    lets: list[Let] = []
    return nest(lets, on_names(term, lets, rewrite))


@name_operands.rule(Let)
def in_binding(let: Let, rewrite: Rewrite) -> Term | None:
    if typing_of(rewrite.program).passing(let.type) is not Passing.EVALUATED:
        return None
    lets: list[Let] = []
    bound = on_names(let.bound, lets, rewrite)
    return nest(lets, let.set(bound=bound, body=rewrite(let.body)))


def on_names(term: Term, lets: list[Let], rewrite: Rewrite) -> Term:
    """A call that gives a closure stays in the place of that, as in a curried call."""
    match term:
        case Apply(function, argument):
            argument = named(argument, lets, rewrite)
            return term.set(function=on_names(function, lets, rewrite), argument=argument)
        case Instantiate(function):
            return term.set(function=on_names(function, lets, rewrite))
        case App(closure):
            is_call = isinstance(closure, (Apply, Instantiate, App))
            return term.set(closure=(on_names if is_call else named)(closure, lets, rewrite))
        case Builtin() | Primop():
            return term.set(arguments=[named(each, lets, rewrite) for each in term.arguments])
        case Construct():
            is_answer = typing_of(rewrite.program).is_answer
            fields = [rewrite(e) if is_answer(e) else named(e, lets, rewrite) for e in term.fields]
            return term.set(fields=fields)
        case _:
            return rewrite(term)
