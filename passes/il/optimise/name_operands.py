"""Give a name to each evaluated operand, so that the other passes see calls on variables.

    App (App f (g 1)) (g 2)   ==>   let b = g 2 in let c = (let a = g 1 in App f a) in App c b

An answer in a field stays there, since it may have to remain one (rule Fun-A-E).
"""

from operator import is_

from ....dialects.core import Term, Type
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
    apply,
    il,
    is_atom,
    nest,
    spine,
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
def in_call(call: Term, rewrite: Rewrite) -> Term | None:
    head, arguments = spine(call)
    terms = [each for each in arguments if isinstance(each, Term)]
    is_ready = not isinstance(head, App) or is_atom(head.closure)
    if is_ready and all([is_atom(term) for term in terms]):
        return None
    lets: list[Let] = []
    given = [e if isinstance(e, Type) else named(e, lets, rewrite) for e in reversed(arguments)]
    if isinstance(head, App):
        callee = head.set(closure=named(head.closure, lets, rewrite))
    else:
        callee = rewrite(head)
    if callee is head and all(map(is_, reversed(given), arguments)):
        return call
    return nest(lets, apply(callee, *reversed(given)))


@name_operands.rule(Builtin, Primop)
def in_builtin(call: Builtin | Primop, rewrite: Rewrite) -> Term:
    lets: list[Let] = []
    return nest(lets, call.set(arguments=[named(each, lets, rewrite) for each in call.arguments]))


@name_operands.rule(Construct)
def in_fields(construct: Construct, rewrite: Rewrite) -> Term:
    lets, is_answer = list[Let](), typing_of(rewrite.program).is_answer
    fields = [rewrite(e) if is_answer(e) else named(e, lets, rewrite) for e in construct.fields]
    return nest(lets, construct.set(fields=fields))
