"""The parts of encoded recursion, such as *Unraveling Recursion*'s Fig. 8 for a strict language."""

from collections.abc import Sequence
from functools import cache

from ....dialects.core import Term, Type
from ....dialects.core.binders.renaming import unused_type_name
from ....dialects.fir import (
    STAR,
    Arrow,
    Forall,
    KindArrow,
    Lambda,
    TypeAbs,
    TypeApply,
    TypeLambda,
    TypeVar,
    Var,
    abstract,
    apply,
    arrows,
    fir,
    normalise,
)
from ...core import Rewrite

# `z` applies a function to itself, which `ifix` makes typable. `F ~> G` is `all q. F q -> G q`.
_FIX_BY = r"""
(\(z : all a b. ((a -> b) -> a -> b) -> a -> b) ->
   /\(F :: * -> *) -> \(by : (all q. F q -> q) -> all q. F q -> q) ->
     z {all q. F q -> F q} {all q. F q -> q}
       (\(rec : (all q. F q -> F q) -> all q. F q -> q) (f : all q. F q -> F q) ->
          by (/\q -> \(k : F q) -> rec f {q} (f {q} k))))
(/\a b -> \(f : (a -> b) -> a -> b) ->
   (\(s : ifix (\(self :: * -> *) t -> self t -> t) (a -> b)) -> unwrap s s)
   (iwrap (\(self :: * -> *) t -> self t -> t) (a -> b)
      (\(s : ifix (\(self :: * -> *) t -> self t -> t) (a -> b)) (x : a) -> f (unwrap s s) x)))
"""


@cache
def fix_by_combinator() -> tuple[Type, Term]:
    program = fir.parse(_FIX_BY)
    return program.type, program.root


def self_pattern(types: list[Type]) -> Type:
    """For `ifix`: `Self t = Self T1 -> ... -> Self Tn -> t`."""
    self, t = unused_type_name("self", *types), unused_type_name("t", *types)
    layer = arrows([TypeApply(TypeVar(self), type) for type in types], TypeVar(t))
    return TypeLambda(self, KindArrow(STAR, STAR), TypeLambda(t, STAR, layer))


def tuple_type(types: Sequence[Type]) -> Type:
    q = unused_type_name("q", *types)
    return Forall(q, STAR, Arrow(arrows(types, TypeVar(q)), TypeVar(q)))


def tuple_of(parts: Sequence[Term], types: Sequence[Type], rewrite: Rewrite) -> Term:
    """A Scott-encoded tuple, whose parts are evaluated each time that it is taken apart."""
    k, q = rewrite.fresh("k"), rewrite.fresh_type("q")
    return abstract([(q, STAR), (k, arrows(types, TypeVar(q)))], apply(Var(k), *parts))


def select(tuple_: Term, types: Sequence[Type], index: int, rewrite: Rewrite) -> Term:
    """One component of a Scott-encoded tuple."""
    names = [rewrite.fresh("f") for _ in types]
    return apply(tuple_, types[index], abstract(zip(names, types, strict=True), Var(names[index])))


def by(types: Sequence[Type], rewrite: Rewrite) -> Term:
    """Repack a tuple of functions, so that it is taken apart only once one is called."""
    r = rewrite.fresh("r")
    parts = [_expanded(select(Var(r), types, j, rewrite), t, rewrite) for j, t in enumerate(types)]
    return Lambda(r, tuple_type(types), tuple_of(parts, types, rewrite))


def _expanded(function: Term, type: Type, rewrite: Rewrite) -> Term:
    match normalise(type):
        case Arrow(domain, _):
            x = rewrite.fresh("x")
            return Lambda(x, domain, apply(function, Var(x)))
        case Forall(_, kind, _):
            a = rewrite.fresh_type("a")
            return TypeAbs(a, kind, apply(function, TypeVar(a)))
        case other:
            raise TypeError(f"{other} is not the type of a function")
