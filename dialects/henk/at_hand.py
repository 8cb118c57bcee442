"""What the generator has at hand: datatypes, terms and synonyms."""

from dataclasses import dataclass, replace

from ..core import Term


@dataclass(frozen=True, slots=True)
class Data:
    """The parameter, if there is one, is `a`. The first constructor is not recursive."""

    is_generic: bool
    fields: dict[str, list[Term]]


@dataclass(frozen=True, slots=True)
class Scope:
    terms: tuple[tuple[Term, Term], ...] = ()
    """Expressions that are at hand, with their types."""
    synonyms: tuple[tuple[Term, Term], ...] = ()

    def given(self, *terms: tuple[Term, Term]) -> "Scope":
        return replace(self, terms=(*self.terms, *terms))
