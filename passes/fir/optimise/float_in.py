"""Move a pure binding into the one branch that uses it, so that the others do not pay for it.

    let !x = addInteger a b in case T c [f x x, 0]
        ==>   case T c [let !x = addInteger a b in f x x, 0]

Nothing moves under a λ, where it would be evaluated at each call. With `keep_space`, no work moves
past a call: see "Space" in the generic passes.
"""

from ....dialects.core import Term
from ....dialects.fir import Let, LetRec
from ....dialects.fomega_plus import Recursive
from ...core import Pass, Rewrite
from ...generic.optimise.space import KEEP_SPACE
from ..analysis.choices import CHOICE_FORMS, among_choices, view
from ..blocks import rewritten_head
from ..dialects import WITH_LET, Group
from .rebuilding import rebuilt
from .sinking import Sinking

float_in = Pass(WITH_LET, options={"keep_space": KEEP_SPACE})


@float_in.program
def start(root: Term, rewrite: Rewrite) -> Term:
    is_needed = rewrite.state(Sinking).targets
    return among_choices(root, rewrite, Let, LetRec, Recursive) if is_needed else root


@float_in.rule(Let, LetRec, Recursive)
def leave(let: Let | Group, rewrite: Rewrite) -> Term | None:
    if (place := rewrite.state(Sinking).targets.get(id(let))) is None:
        return None
    rewrite.state(Sinking).arriving[place].append((let, rewritten_head(let, rewrite)))
    return rewrite(let.body)


@float_in.rule(*CHOICE_FORMS)
def arrive(term: Term, rewrite: Rewrite) -> Term | None:
    if id(term) not in rewrite.state(Sinking).choices or (choice := view(term, rewrite)) is None:
        return None
    bodies = [
        rewrite.state(Sinking).arriving[id(term), index].around(rewrite(branch.body))
        for index, branch in enumerate(choice.branches)
    ]
    return rebuilt(choice, rewrite(choice.scrutinee), bodies, rewrite)
