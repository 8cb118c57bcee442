"""The names that have a meaning wherever no binder gives them another."""

from collections.abc import Iterable
from typing import Any

from ..constants import BOOL, BUILTINS, TYPE_ARITIES
from ..core import Term
from ..core.binders.renaming import Renaming
from ..core.forms.node import TERMS, N
from .syntax import INT, Annotated, Builtin, Constant, Error, IFix, Primitive, Sort, Unwrap, Wrap

RESERVED = frozenset({"let", "letrec", "in", "case", "of", "con"})
WORDS: dict[str, Term] = {
    **{name: Builtin(name) for name in BUILTINS},
    **{name: Primitive(name) for name in TYPE_ARITIES},
    "Int": INT,
    "True": Constant(BOOL, True),
    "False": Constant(BOOL, False),
    "error": Error(),
    "BOX": Sort("BOX"),
    "BOXBOX": Sort("BOXBOX"),
}
PREFIX_FORMS: dict[str, type[Term]] = {"ifix": IFix, "iwrap": Wrap, "unwrap": Unwrap}


class Resolving(Renaming):
    """Replaces the free variables that are words, keeping their places in the source."""

    def __init__(self, sorts: Iterable[str]) -> None:
        super().__init__()
        self.replacements[TERMS].update(WORDS | {name: Sort(name) for name in sorts})

    def visit(self, node: N) -> N:
        if isinstance(node, Annotated) and node.name in self.replacements[TERMS]:
            return self.variable(node.variable, TERMS)
        return Renaming.visit(self, node)

    def variable(self, node: Any, namespace: int) -> Any:
        meaning: Any = self.replacements[TERMS].get(node.name)
        return node if meaning is None else meaning.located(node.at)


class Unclashing(Renaming):
    """Renames the binders that would hide these words."""

    def __init__(self, words: Iterable[str]) -> None:
        super().__init__()
        self.introduced[TERMS].update(words)
