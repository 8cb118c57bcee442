"""Move a pure binding into the one branch that uses it, so that the others do not pay for it.

    let !x = addInteger a b in case T c [f x x, 0]
        ==>   case T c [let !x = addInteger a b in f x x, 0]

Nothing moves under a λ, where it would be evaluated at each call.
"""

from collections import defaultdict
from functools import reduce
from typing import Any

from ...dialects.core import Node, Term
from ...dialects.fir import Binding, Lambda, Let, LetRec, NonStrictLet, TypeAbs, Var
from ...dialects.fomega_plus import Recursive
from ..core import Pass, Rewrite
from .support.blocks import Block, rewritten_head
from .support.choices import CHOICE_FORMS, view
from .support.dialects import WITH_LET, Group
from .support.features import is_function
from .support.purity import Purity
from .support.rebuilding import rebuilt
from .support.regions import Region

float_in = Pass(WITH_LET)


@float_in.program
def plan(root: Term, rewrite: Rewrite) -> Term:
    users: dict[str, Region] = {}  # for each variable, the innermost region with all its uses
    rewrite.notes.update(targets={}, arriving=defaultdict(Block))

    def visit(node: Any, region: Region) -> None:
        if isinstance(node, Var):
            users[node.name] = region.around(users.get(node.name, region))
        elif isinstance(node, Let | Group):
            visit(node.body, region)  # first, so that a binding can follow those that use it
            target = home(node, region, users, rewrite)
            if target is not region:
                rewrite.notes["targets"][id(node)] = target.place
            for child in node.subterms()[:-1]:
                visit(child, target)
        elif choice := view(node, rewrite):
            visit(choice.scrutinee, region)
            for index, branch in enumerate(choice.branches):
                visit(branch.body, Region(region, (id(node), index)))
        else:
            for index, child in enumerate(node.subterms()):
                visit(child, Region(region) if is_delayed(node, index) else region)

    visit(root, Region())
    return rewrite(root) if rewrite.notes["targets"] else root


def is_delayed(parent: Node, index: int) -> bool:
    return isinstance(parent, Lambda | TypeAbs | Binding | NonStrictLet) and index == 0


def home(let: Let | Group, region: Region, users: dict[str, Region], rewrite: Rewrite) -> Region:
    """The branch that a binding moves to, or the region that it is in."""
    if isinstance(let, Let):
        names, is_pure = [let.name], rewrite.once(Purity).holds(let.bound)
    else:
        names, is_pure = [each.name for each in let.bindings], all(map(is_function, let.bindings))
    used = [users[name] for name in names if name in users]
    if not (used and is_pure):
        return region
    return reduce(Region.around, used).innermost(lambda each: each.delays <= region.delays)


@float_in.rule(Let, LetRec, Recursive)
def leave(let: Let | Group, rewrite: Rewrite) -> Term | None:
    if (place := rewrite.notes["targets"].get(id(let))) is None:
        return None
    rewrite.notes["arriving"][place].append((let, rewritten_head(let, rewrite)))
    return rewrite(let.body)


@float_in.rule(*CHOICE_FORMS)
def arrive(term: Term, rewrite: Rewrite) -> Term | None:
    if (choice := view(term, rewrite)) is None:
        return None
    bodies = [
        rewrite.notes["arriving"][id(term), index].around(rewrite(branch.body))
        for index, branch in enumerate(choice.branches)
    ]
    return rebuilt(choice, rewrite(choice.scrutinee), bodies, rewrite)
