"""Drop the bindings that nothing uses, where making them has no effect.

    let f = Clos a in let x = App g y in x   ==>   let x = App g y in x

A thunk or a primitive function has none, whatever is in it. `rewrite.notes` holds the variables
that the code kept so far mentions, so a binding's scope is rewritten before it.
"""

from itertools import islice

from ....dialects.constants import BUILTINS
from ....dialects.core import Term
from ....dialects.il import Builtin, Function, Let, Passing, Primop, Recursive, Var, il, typing_of
from ...core import Pass, Rewrite

drop_unused = Pass(il)


@drop_unused.before(Var)
def note_use(variable: Var, rewrite: Rewrite) -> None:
    rewrite.notes[variable.name] = True


def has_no_effect(operand: Term, rewrite: Rewrite) -> bool:
    typing = typing_of(rewrite.program)
    if isinstance(operand, Builtin | Primop) and BUILTINS[operand.name].total:
        return all([typing.is_answer(argument) for argument in operand.arguments])
    return typing.is_answer(operand) or typing.passing_of(operand) is not Passing.EVALUATED


@drop_unused.rule(Let)
def unused_let(let: Let, rewrite: Rewrite) -> Term:
    body = rewrite(let.body)
    if let.name not in rewrite.notes and has_no_effect(let.bound, rewrite):
        return body
    return let.set(bound=rewrite(let.bound), body=body)


@drop_unused.rule(Recursive)
def unreachable_functions(group: Recursive, rewrite: Rewrite) -> Term:
    body, used = rewrite(group.body), rewrite.notes
    members = {each.name: each for each in group.bindings}
    kept: dict[str, Function] = {}
    reached = [name for name in members if name in used]
    for name in reached:
        known = len(used)
        kept[name] = rewrite(members[name])
        reached += [new for new in islice(reversed(used), len(used) - known) if new in members]
    bindings = [kept[name] for name in members if name in kept]
    return group.set(bindings=bindings, body=body) if bindings else body
