r"""Move a binding of a value out of the λs whose variables it does not need.

    \x -> let !f = \y -> y in e   ==>   let !f = \y -> y in \x -> e

It is then made once, and not at each call. Work does not move, since no call may ever ask for it.
"""

from ....dialects.core import Node, Term
from ....dialects.core.forms.node import TERMS
from ....dialects.fir import (
    Lambda,
    Let,
    LetData,
    LetRec,
    LetRecData,
    LetType,
    NonStrictLet,
    TypeAbs,
)
from ....dialects.fomega_plus import Recursive
from ...core import Pass, Rewrite
from ..analysis.choices import CHOICE_FORMS, view
from ..blocks import Block
from ..dialects import WITH_LET, Abstraction, Group
from .levels import Levels
from .rebuilding import rebuilt

float_out = Pass(WITH_LET)


@float_out.before(NonStrictLet, LetType, LetData, LetRecData)
def note_binders(node: Node, rewrite: Rewrite) -> None:
    levels = rewrite.once(Levels)
    levels.bind(node, len(levels.leaving))


def inside(term: Term, rewrite: Rewrite) -> Term:
    """A term in a level that is already open, so that nothing comes between two abstractions."""
    if not isinstance(term, Abstraction):
        return rewrite(term)
    note_binders(term, rewrite)
    return term.set(body=inside(term.body, rewrite))


@float_out.rule(Lambda, TypeAbs)
def out_of_function(function: Abstraction, rewrite: Rewrite) -> Term:
    rewrite.once(Levels).leaving.append(Block())
    rewritten = inside(function, rewrite)
    return rewrite.once(Levels).leaving.pop().around(rewritten)


@float_out.rule(Let)
def float_value(let: Let, rewrite: Rewrite) -> Term:
    return rewrite.once(Levels).place(let.set(bound=rewrite(let.bound)), rewrite)


@float_out.rule(LetRec, Recursive)
def float_group(group: Group, rewrite: Rewrite) -> Term:
    levels = rewrite.once(Levels)
    levels.leaving.append(Block())
    note_binders(group, rewrite)
    bindings = [each.set(bound=inside(each.bound, rewrite)) for each in group.bindings]
    return levels.leaving.pop().around(levels.place(group.set(bindings=bindings), rewrite))


@float_out.rule(*CHOICE_FORMS)
def through_branches(term: Term, rewrite: Rewrite) -> Term | None:
    """A branch runs at most once, so the λs of its fields are no level."""
    if (choice := view(term, rewrite)) is None:
        return None
    levels = rewrite.once(Levels)
    for branch in choice.branches:
        levels.bound_at.update({(TERMS, name): len(levels.leaving) for name in branch.names})
    bodies = rewrite.all([branch.body for branch in choice.branches])
    return rebuilt(choice, rewrite(choice.scrutinee), bodies, rewrite)
