"""The order of evaluation: the children that a term evaluates before it does anything itself."""

from collections.abc import Sequence

from ....dialects.core import Term
from ....dialects.fir import Apply, Case, Instantiate, Unwrap, Wrap
from ....dialects.fomega_plus import Construct, Match
from ...core import Rewrite

_OPERANDS: dict[type, tuple[str, ...]] = {
    Apply: ("function", "argument"),
    Instantiate: ("function",),
    Wrap: ("term",),
    Unwrap: ("term",),
    Case: ("scrutinee",),
    Match: ("scrutinee",),
}
STRICT_FORMS = (Apply, Instantiate, Wrap, Unwrap, Case, Match, Construct)


def operands(term: Term) -> Sequence[Term]:
    if isinstance(term, Construct):
        return term.fields
    return [getattr(term, field) for field in _OPERANDS.get(term.__class__, ())]


def with_operands(term: Term, new: Sequence[Term]) -> Term:
    if isinstance(term, Construct):
        return term.set(fields=new)
    return term.set(**dict(zip(_OPERANDS[term.__class__], new, strict=True)))


def with_branches(term: Term, rewrite: Rewrite) -> Term:
    """The term with its branches rewritten: those are the children that are not operands."""
    if isinstance(term, Case):
        return term.set(branches=rewrite.all(term.branches))
    return term.set(arms=rewrite.all(term.arms)) if isinstance(term, Match) else term
