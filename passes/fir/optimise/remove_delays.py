r"""Remove the delays around branches, where only the chosen one is evaluated anyway.

    case (all dead. T) c [/\dead -> a, /\dead -> b] {unit}   ==>   case T c [a, b]

Any type or atom that a choice is applied to moves into its branches in this way. A matcher keeps
its delays while a branch without fields does work: see analysis/choices.py.
"""

from typing import Any

from ....dialects.core import Term, Type, substitute
from ....dialects.fir import Apply, Case, Error, Instantiate, normalise
from ....dialects.fomega_plus import Match
from ...core import Pass, Rewrite
from ..analysis.choices import among_choices, view
from ..analysis.purity import Purity, purity_of
from ..dialects import WITH_OR_WITHOUT_LET, Abstraction, Application, OpenLet
from .rebuilding import needs_delay, rebuilt

remove_delays = Pass(WITH_OR_WITHOUT_LET)
remove_delays.local(purity_of)
remove_delays.program(among_choices)


@remove_delays.rule(Instantiate)
def undelay_matcher(call: Instantiate, rewrite: Rewrite) -> Term | None:
    choice = view(call, rewrite)
    if choice is None or not choice.is_delayed:
        return None
    bodies = rewrite.all([branch.body for branch in choice.branches])
    may_stay = needs_delay(choice, bodies, rewrite)
    return rebuilt(choice, rewrite(choice.scrutinee), bodies, rewrite, anew=not may_stay)


@remove_delays.rule(Apply, Instantiate)
def apply_in_branches(call: Application, rewrite: Rewrite) -> Term | None:
    choice = view(call.function, rewrite)
    if choice is None:
        return None
    if len(choice.branches) != 1 and not any(takes_argument(each.body) for each in choice.branches):
        return None
    function: Any = normalise(choice.type)
    if isinstance(call, Instantiate):
        type = rewrite(substitute(function.body, {function.name: call.argument}))
    elif rewrite.once(Purity).is_atom(call.argument):
        type = rewrite(function.codomain)
    else:
        return None
    bodies = [applied(branch.body, call, type, rewrite) for branch in choice.branches]
    return rebuilt(choice, rewrite(choice.scrutinee), bodies, rewrite, type)


def takes_argument(body: Term) -> bool:
    while isinstance(body, OpenLet):
        body = body.body
    return isinstance(body, (Abstraction, Case, Match))


def applied(body: Term, call: Application, type: Type, rewrite: Rewrite) -> Term:
    if isinstance(body, Abstraction):
        rewrite.replace(body.name, rewrite(call.argument))
        return rewrite(body.body)
    return Error(type) if isinstance(body, Error) else rewrite(call.set(function=body))
