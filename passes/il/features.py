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

from ...dialects.core import Dialect, Node, Program, Term, Type, walk
from ...dialects.core.forms.node import above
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

_SPINES = frozenset([Forall, PrimArrow])
_MAY_HOLD_SPINES = (ClosureType, Forall, Case, Match)
_BINDINGS, _CALLS, _CALLED = (Let, Function), (Apply, Instantiate), (Apply, Instantiate, Var, App)


@dataclass(frozen=True, slots=True)
class _Fault(Feature):
    """A feature of IL alone, which a search of the whole program finds."""

    search: Callable[[Program], Iterator[Node]] = lambda program: iter(())

    def find(self, program: Program) -> Node | None:
        return next(self.search(program), None)

    def is_possible_in(self, dialect: Dialect) -> bool:
        return dialect == il


def is_spine(type: Node) -> bool:
    return isinstance(type, (Forall, PrimArrow))


def _has_arrow(type: Type) -> bool:
    while isinstance(type, Forall):
        type = type.body
    return isinstance(type, PrimArrow)


def _has_spine_as_value(node: Node) -> bool:
    """Whether one of a node's own types is a spine, where none may stand."""
    if isinstance(node, _MAY_HOLD_SPINES):
        return False
    if isinstance(node, PrimArrow):
        return is_spine(node.domain)
    if isinstance(node, _BINDINGS):
        return is_spine(node.type) and not _has_arrow(node.type)
    return not _SPINES.isdisjoint(map(type, node.children()))


def _beyond_cps(program: Program) -> Iterator[Node]:
    root = program.root
    yield from walk(root, Lifted, Sort, LazyBuiltin, LiftedConstant, Cast)
    yield from [kind for kind in walk(root, TypeKind) if kind is not STAR]
    yield from filter(_has_spine_as_value, above(root, Forall, PrimArrow))
    if is_spine(program.type):
        yield root


def _unsaturated(program: Program) -> Iterator[Node]:
    yield from _beyond_cps(program)
    type_of = program.typing.type_of
    for node in walk(program.root, Apply, Instantiate, Clos, Lambda, TypeAbs, Let, Function):
        if isinstance(node, _CALLS):
            if not isinstance(node.function, _CALLED):
                yield node
        else:
            code = node.bound if isinstance(node, _BINDINGS) else node.body
            if type(type_of(code)) in _SPINES and not isinstance(code, (Lambda, TypeAbs)):
                yield node


BEYOND_CPS = _Fault(
    "IL beyond the CPS road",
    Term,
    advice="that road has no lifted types, no kinds but `*`, no dynamic arity, and no primitive "
    "function or `all` as a value; the pipeline `direct` compiles all of IL: use -p direct",
    search=_beyond_cps,
)
UNSATURATED = _Fault("a primitive function that is not η-expanded", Term, search=_unsaturated)
