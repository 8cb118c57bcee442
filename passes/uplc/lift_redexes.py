r"""Make every β-redex a `let`, and lift the `let`s out of whatever is evaluated first.

    (\x y -> b) e1 e2               ==>   let x = e1 in let y = e2 in b
    force (let x = e in delay b)    ==>   let x = e in force (delay b)

It costs and saves nothing, and brings together what the other passes look for.
"""

from ...dialects.core import Term
from ...dialects.uplc import Apply, Case, Force, Lambda, uplc
from ..core import Pass, Rewrite
from .analysis.idioms import as_knot

lift_redexes = Pass(uplc)


@lift_redexes.rule(Apply, Force, Case)
def lift(term: Term, rewrite: Rewrite) -> Term:
    lets: list[Apply] = []
    body = _finished(term, lets, rewrite)
    for let in reversed(lets):
        body = let.set(function=let.function.set(body=body))
    return body


def _finished(term: Term, lets: list[Apply], rewrite: Rewrite) -> Term:
    core = _core(term, lets, rewrite)
    return rewrite(core) if isinstance(core, Lambda) else core


def _core(term: Term, lets: list[Apply], rewrite: Rewrite) -> Term:
    """What is left once the `lets` are taken out. A λ is not rewritten: it may yet be applied."""
    match term:
        case Lambda():
            return term
        case Apply() if not as_knot(term):
            function = _core(term.function, lets, rewrite)
            if not isinstance(function, Lambda):
                return term.set(function=function, argument=rewrite(term.argument))
            bound = _finished(term.argument, lets, rewrite)
            lets.append(term.set(function=function, argument=bound))
            return _core(function.body, lets, rewrite)
        case Force():
            return term.set(term=_finished(term.term, lets, rewrite))
        case Case():
            scrutinee = _finished(term.scrutinee, lets, rewrite)
            return term.set(scrutinee=scrutinee, branches=rewrite.all(term.branches))
        case _:
            return rewrite.children(term)
