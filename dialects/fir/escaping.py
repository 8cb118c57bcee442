"""The datatypes in the type of a whole program.

Note "Escaping datatypes". A datatype may leave its `let` only in the type of the whole program,
where it is a free variable. `result_path` gives the places from which it can get there. A pass
may rename it, but not put another in its place.
"""

from collections.abc import Iterator
from typing import Any

from ..core import Term, Type, free_type_variables, substitute, walk
from ..core.text.tokens import without_unique
from ..fomega import Apply, Lambda, TypeVar, normalise, same_type
from .syntax import LET_FORMS, Datatype, LetData, LetRecData, matcher_type


def result_path(term: Any) -> Iterator[Term]:
    """A term, and those inside it through `let` bodies, λ bodies and the function of a call."""
    while True:
        yield term
        if isinstance(term, Apply):
            term = term.function
        elif isinstance(term, (Lambda, *LET_FORMS)) or _binds_over_body(term):
            term = term.body
        else:
            return


def _binds_over_body(term: Term) -> bool:
    """Whether this is a kind of `let` that another dialect has added."""
    return hasattr(term, "bindings") and hasattr(term, "body")


def _mentioned(type: Type) -> list[str]:
    """The free variables of a type, in the order of their first occurrence."""
    # Marked first, so that no binder of the same name is taken for one of them.
    marked = substitute(type, {name: TypeVar(f"`{name}") for name in free_type_variables(type)})
    return [found.name[1:] for found in walk(marked, TypeVar) if found.name.startswith("`")]


def numbered(type: Type) -> Type:
    """A type in normal form, with its datatypes named by first occurrence."""
    type = normalise(type)
    names = _mentioned(type) if free_type_variables(type) else []
    return substitute(type, {name: TypeVar(f"`data {n}") for n, name in enumerate(names)})


def _declared(root: Term) -> dict[str, Datatype]:
    lets = [term for term in result_path(root) if isinstance(term, (LetData, LetRecData))]
    return {datatype.name: datatype for let in lets for datatype in let.datatypes}


def same_datatypes(root: Term, type: Type, other_root: Term, other_type: Type) -> bool:
    """Whether two programs, whose types are alike, mean the same datatypes by the names in them."""
    if not free_type_variables(type):
        return True
    ours, theirs = _declared(root), _declared(other_root)
    pairs = list(zip(_mentioned(normalise(type)), _mentioned(normalise(other_type)), strict=False))
    for name, other in pairs:  # it grows on the way
        if name not in ours or other not in theirs:
            continue
        if other in ours and without_unique(other) != without_unique(name):
            return False
        if not _same_constructors(ours[name], theirs[other]):
            return False
        shapes = normalise(matcher_type(ours[name])), normalise(matcher_type(theirs[other]))
        if free_type_variables(shapes[0]) <= ours.keys():  # or a type `let` may have been inlined
            if not same_type(numbered(shapes[0]), numbered(shapes[1])):
                return False
            inner = zip(_mentioned(shapes[0]), _mentioned(shapes[1]), strict=True)
            pairs += [pair for pair in inner if pair not in pairs]
    return True


def _same_constructors(one: Datatype, other: Datatype) -> bool:
    counts = [[len(c.fields) for c in datatype.constructors] for datatype in (one, other)]
    return counts[0] == counts[1]
