r"""Encode lifted recursion with the lazy `fixBy` (*Unraveling Recursion* §4.2 and Fig. 8).

    recursive f : F = a; g : G = b in e
        ==>   let r = fixBy {\q -> {F ~> G ~> q}^L} by (/\q -> \k f g -> k a b) in
              let f = r {F} (\f g -> f) in let g = r {G} (\f g -> g) in e

`by` only repacks the tuple, with no η-expansion, so the bindings need not be functions. It reads
IL because it would never end under strict evaluation. Each unrolling makes the values anew.
"""

from functools import cache

from ....dialects.core import Term, Type
from ....dialects.il import (
    LIFTED,
    App,
    Clos,
    ClosureType,
    Forall,
    Let,
    PrimArrow,
    Recursive,
    TypeAbs,
    TypeLambda,
    TypeVar,
    Var,
    abstract,
    apply,
    il,
    nest,
    prim_arrows,
    star,
    typing_of,
)
from ...core import Pass, Rewrite

_FIX_BY = r"""
@Tuple = all (q :: TYPE PtrR Eval^L). {F q ~> q}^L;
@Knot = \(self :: * -> TYPE PtrR Eval^L) -> \(_ :: *) -> {self unit ~> @Tuple}^L;
/\(F :: TYPE PtrR Eval^L -> TYPE PtrR Eval^L) ->
\(by : @Tuple ~> @Tuple) -> \(f : all (q :: TYPE PtrR Eval^L). F q ~> F q) ->
  let knot : ifix @Knot unit = iwrap @Knot unit (Clos^L (\(self : ifix @Knot unit) ->
    let fixed : @Tuple = App (unwrap self) self in
    /\(q :: TYPE PtrR Eval^L) -> Clos^L (\(k : F q) -> App (by fixed {q}) (f {q} k))))
  in App (unwrap knot) knot
"""
_KIND = star(LIFTED)

lazy_fix = Pass(il, lazy=True)


@cache
def fix_by() -> tuple[Type, Term]:
    program = il.parse(_FIX_BY)
    return program.type, program.root


@lazy_fix.program
def define_combinator(root: Term, rewrite: Rewrite) -> Term:
    name = rewrite.notes["fixBy"] = rewrite.fresh("fixBy")
    body = rewrite(root)
    return root if body is root else Let(name, *fix_by(), body)


@lazy_fix.after(Recursive)
def encode(group: Recursive, rewrite: Rewrite) -> Term | None:
    members = [(each.name, each.type) for each in group.bindings]
    kinds = [typing_of(rewrite.program).kind_of(type) for _, type in members]
    if set(kinds) != {_KIND}:
        return None
    q, k, r = rewrite.fresh_type("q"), rewrite.fresh("k"), rewrite.fresh("r")
    consumer = ClosureType(LIFTED, prim_arrows([type for _, type in members], TypeVar(q)))
    tuple_type = Forall(q, _KIND, ClosureType(LIFTED, PrimArrow(consumer, TypeVar(q))))
    parts = [
        apply(App(apply(Var(r), type)), Clos(LIFTED, abstract(members, Var(name))))
        for name, type in members
    ]
    repacked = Clos(LIFTED, abstract([(k, consumer)], apply(App(Var(k)), *parts)))
    by = abstract([(r, tuple_type)], TypeAbs(q, _KIND, repacked))
    unrolled = apply(App(Var(k)), *[each.bound for each in group.bindings])
    step = abstract([(q, _KIND), (k, consumer)], Clos(LIFTED, abstract(members, unrolled)))
    fixpoint = apply(Var(rewrite.notes["fixBy"]), TypeLambda(q, _KIND, consumer), by, step)
    lets = [Let(*member, part, part) for member, part in zip(members, parts, strict=True)]
    return Let(r, tuple_type, fixpoint, nest(lets, group.body))
