r"""Bind once what is built again and again: forced or partly applied builtins, and large constants.

    knot s. \n -> ... force mkCons 0 (s s (addInteger -1 n)) ...
        ==>   let cons = force mkCons 0 in let less = addInteger -1
              in knot s. \n -> ... cons (s s (less n)) ...

Each is bound as far out as its variables allow. See "Steps against bits" in analysis/prices.py.
"""

from ...dialects.core import Term
from ...dialects.uplc import Apply, Constant, Force, Lambda, Script, Var, abstract, parameters, uplc
from ..core import Pass, Rewrite
from .analysis.idioms import let
from .analysis.prices import STEP_BITS
from .analysis.worth_naming import LARGEST_SHARED, worth_sharing

share_builtins = Pass(uplc, options=STEP_BITS)


@share_builtins.program
def choose(script: Script, rewrite: Rewrite) -> Script:
    """The notes give each chosen term's name, and for each variable the terms to bind under it."""
    for term, home in worth_sharing(rewrite):
        rewrite.notes[term] = rewrite.fresh("shared")
        rewrite.notes.setdefault(home, []).append(term)
    return script.set(body=_bound(rewrite.notes.get(None, []), rewrite(script.body), rewrite))


@share_builtins.rule(Apply, Force, Constant)
def use(term: Term, rewrite: Rewrite) -> Term | None:
    is_shared = term.size <= LARGEST_SHARED and term in rewrite.notes
    return Var(rewrite.notes[term]) if is_shared else None


@share_builtins.rule(Lambda)
def bind(function: Lambda, rewrite: Rewrite) -> Term:
    """Under all the parameters, since a `let` between two would lower the arity."""
    names, body = parameters(function)
    terms = [term for name in reversed(names) for term in rewrite.notes.get(name, [])]
    bound = _bound(terms, rewrite(body), rewrite)
    return function if bound is body else abstract(names, bound)


def _bound(terms: list[Term], body: Term, rewrite: Rewrite) -> Term:
    for term in terms:
        body = let(rewrite.notes[term], rewrite.children(term), body)
    return body
