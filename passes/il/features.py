"""The two things that keep a program of IL off the CPS road.

Note "Spines". A *spine* is a run of `all` and `~>` in a type. Without `BEYOND_CPS`, nothing is
lifted, every type variable has a kind made of `*`, and a spine stands only inside `{…}`, or, if
it has an arrow, as the type of a `let` or a recursive binding. Without `UNSATURATED` too, a
`Clos` or such a binding has a λ or Λ for each part of its spine; these stand nowhere else; and
a call of a variable or of an `App` gives an argument for each part. A program that has the first
feature is taken to have the second, since no pass promises to keep such a program saturated.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from ...dialects.core import Dialect, Node, Program, Term, Type, TypeLevel, walk
from ...dialects.il import (
    STAR,
    App,
    Apply,
    Case,
    Cast,
    Clos,
    ClosureType,
    Forall,
    Function,
    Instantiate,
    Lambda,
    LazyBuiltin,
    Let,
    Lifted,
    LiftedConstant,
    Match,
    PrimArrow,
    Sort,
    TypeAbs,
    TypeKind,
    Var,
    il,
)
from ..core import Feature


@dataclass(frozen=True, slots=True)
class _Fault(Feature):
    """A feature of IL alone, which a search of the whole program finds."""

    search: Callable[[Program], Iterator[Node]] = lambda program: iter(())

    def find(self, program: Program) -> Node | None:
        return next(self.search(program), None)

    def is_possible_in(self, dialect: Dialect) -> bool:
        return dialect == il


def is_spine(type: Node) -> bool:
    return isinstance(type, Forall | PrimArrow)


def _has_arrow(type: Type) -> bool:
    while isinstance(type, Forall):
        type = type.body
    return isinstance(type, PrimArrow)


def _value_types(node: Node) -> list[Node]:
    """The types in a node that may not be spines."""
    match node:
        case ClosureType() | Forall() | Case() | Match():
            return []
        case PrimArrow():
            return [node.domain]
        case Let() | Function():
            return [] if _has_arrow(node.type) else [node.type]
        case _:
            return [child for child in node.children() if isinstance(child, TypeLevel)]


def _beyond_cps(program: Program) -> Iterator[Node]:
    root = program.root
    yield from walk(root, Lifted, Sort, LazyBuiltin, LiftedConstant, Cast)
    yield from [kind for kind in walk(root, TypeKind) if kind is not STAR]
    for node in walk(root, Term, Function, TypeLevel):
        if any([is_spine(type) for type in _value_types(node)]):
            yield node
    if is_spine(program.type):
        yield root


def _unsaturated(program: Program) -> Iterator[Node]:
    yield from _beyond_cps(program)
    type_of = program.typing.type_of
    for node in walk(program.root):
        function = node.function if isinstance(node, Apply | Instantiate) else None
        if function is not None and not isinstance(function, Apply | Instantiate | Var | App):
            yield node
        if isinstance(node, Clos | Lambda | TypeAbs | Let | Function):
            code = node.bound if isinstance(node, Let | Function) else node.body
            if is_spine(type_of(code)) and not isinstance(code, Lambda | TypeAbs):
                yield node


BEYOND_CPS = _Fault(
    "IL beyond the CPS road",
    Term,
    advice="that road has no lifted types, no kinds but `*`, no dynamic arity, and no primitive "
    "function or `all` as a value; the pipeline `direct` compiles all of IL: use -p direct",
    search=_beyond_cps,
)
UNSATURATED = _Fault("a primitive function that is not η-expanded", Term, search=_unsaturated)
