"""The two ways of putting off a term: under `\\_ : unit`, or under `/\\_`."""

from ....dialects.core import Term, Type
from ....dialects.fir import (
    STAR,
    UNIT_VALUE,
    Apply,
    Arrow,
    BuiltinType,
    Forall,
    Instantiate,
    Lambda,
    TypeAbs,
)
from ...core import Option, Rewrite

_UNIT = BuiltinType("unit")

DELAY_OPTIONS = {
    "delay": Option("unit", "what a thunk takes: a `unit`, or a `type`", ("unit", "type")),
}


def delayed(type: Type, term: Term, rewrite: Rewrite) -> tuple[Type, Term]:
    """A thunk for a term of this type, with the thunk's type."""
    if rewrite.options["delay"] == "unit":
        return Arrow(_UNIT, type), Lambda(rewrite.fresh("_"), _UNIT, term)
    dead = rewrite.fresh_type("dead")
    return Forall(dead, STAR, type), TypeAbs(dead, STAR, term)


def forced(thunk: Term, rewrite: Rewrite) -> Term:
    is_unit = rewrite.options["delay"] == "unit"
    return Apply(thunk, UNIT_VALUE) if is_unit else Instantiate(thunk, _UNIT)
