"""Copies that share no node with their original, since analyses know a node by its id."""

from collections.abc import Callable

from ....dialects.core import Term
from ....dialects.uplc import Lambda, Var


def copied(term: Term, fresh: Callable[[str], str], given: dict[str, Term] | None = None) -> Term:
    """It has fresh binders, and the `given` terms in place of those free variables."""
    replaced = dict(given or {})

    def copy(term: Term) -> Term:
        if type(term) is Var:
            found = replaced.get(term.name, term)
            return Var(found.name) if type(found) is Var else found
        if type(term) is Lambda:
            replaced[term.name] = Var(name := fresh(term.name))
            return term.set(name=name, body=copy(term.body))
        result = term.map(copy)
        return term.located(term.at) if result is term else result

    return copy(term)
