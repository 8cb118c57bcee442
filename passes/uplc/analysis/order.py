"""The order in which the parts of a term are evaluated."""

from ....dialects.core import Term
from ....dialects.uplc import Apply, Case, Constr, Force
from .idioms import as_let


def evaluated_parts(term: Term) -> tuple[Term, ...]:
    """The subterms that are evaluated, in this order, before the term does anything itself."""
    if let := as_let(term):
        return let.bound, let.body
    match term:
        case Apply():
            return term.function, term.argument
        case Force():
            return (term.term,)
        case Case():
            return (term.scrutinee,)
        case _:
            return term.fields if isinstance(term, Constr) else ()
