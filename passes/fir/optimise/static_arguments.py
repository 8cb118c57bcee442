r"""The static-argument transformation: take the parameters that never change out of a recursion.

    letrec !map = /\a b -> \f xs -> ... map {a} {b} f rest ... in e
        ==>   let !map = /\a b -> \f xs -> letrec !map = \xs -> ... map rest ... in map xs in e

The outer function is no longer recursive, so it can be inlined. A group of several functions is
taken only if its body calls just one of them, since each way in needs a copy of all.
"""

from ....dialects.core import Kind, Term, Type, free_variables
from ....dialects.fir import Arrow, Forall, Let, LetRec, normalise
from ....dialects.fomega_plus import Recursive
from ...core import Option, Pass, Rewrite
from ..analysis.arity import arity, parameters
from ..analysis.static import static_positions, with_static_outside
from ..dialects import WITH_LET, Group

static_arguments = Pass(
    WITH_LET,
    introduces=[Let],
    options={
        "data": Option(False, "also take out parameters that are neither types nor functions")
    },
)


def is_worth_taking(annotation: Type | Kind, rewrite: Rewrite) -> bool:
    return rewrite.options["data"] or isinstance(normalise(annotation), (Kind, Arrow, Forall))


@static_arguments.after(LetRec, Recursive)
def take_out(group: Group, rewrite: Rewrite) -> Term | None:
    if not group.bindings:
        return None
    first = group.bindings[0].bound
    worth = [is_worth_taking(each, rewrite) for _, each in parameters(first, arity(first))[0]]
    static = [each for each in static_positions(group) if worth[each]] if any(worth) else []
    if not static:
        return None
    entries = list(group.bindings)
    if len(entries) > 1:
        used = free_variables(group.body)
        entries = [binding for binding in entries if binding.name in used]
    if len(entries) != 1:
        return None
    [entry] = entries
    return Let(entry.name, entry.type, with_static_outside(group, entry, static), group.body)
