"""The tail positions of a term of IL: the places that give its result."""

from ....dialects.core import Term
from ....dialects.il import (
    UNBOXED_INT,
    Box,
    Case,
    Constant,
    Error,
    Let,
    Literal,
    Match,
    Recursive,
    Unbox,
    Var,
)
from ...core import Rewrite


def tails(term: Term) -> list[Term]:
    found, pending = list[Term](), [term]
    while pending:
        term = pending.pop()
        if isinstance(term, (Let, Unbox, Recursive)):
            pending.append(term.body)
        elif isinstance(term, (Case, Match)):
            pending.extend([arm.body for arm in term.arms])
        else:
            found.append(term)
    return found


def unboxed(term: Term, rewrite: Rewrite) -> Term:
    """The `Int#` in a boxed integer. A call that is boxed in tail position becomes a tail call."""
    match term:
        case Let() | Unbox() | Recursive():
            return term.set(body=unboxed(term.body, rewrite))
        case Case() | Match():
            arms = [arm.set(body=unboxed(arm.body, rewrite)) for arm in term.arms]
            return term.set(type=UNBOXED_INT, arms=arms)
        case Error():
            return term.set(type=UNBOXED_INT)
        case Box():
            return term.value
        case Constant(_, int(value)):
            return Literal(value)
        case _:
            name = rewrite.fresh("n")
            return Unbox(term, name, Var(name))
