r"""Encode mutually recursive functions with the typed `fixBy` (*Unraveling Recursion*, Fig. 8).

letrec !f : F = a; !g : G = b in e
    ==>   let !r = fixBy {\q -> F -> G -> q} by (/\q -> \k f g -> k a b)
              !f = r {F} (\f g -> f)
              !g = r {G} (\f g -> g)
          in e

Each set of functions that reach each other gets a fixpoint of its own, so that no closure holds
what only another function needs.
"""

from ....dialects.core import Term
from ....dialects.fir import (
    STAR,
    Let,
    LetRec,
    TypeLambda,
    TypeVar,
    Var,
    abstract,
    apply,
    arrows,
    fir,
)
from ....dialects.fir_plus import fir_plus
from ...core import Pass, Rewrite, without
from ...generic.analysis.call_graph import components
from ..analysis.dependencies import calls
from ..encoding.fixpoint import by, fix_by_combinator, select, tuple_type
from ..features import RECURSIVE_VALUE

fix_by = Pass(
    [fir, fir_plus], requires=without(RECURSIVE_VALUE), removes=[LetRec], introduces=[Let]
)


@fix_by.program
def define_combinator(root: Term, rewrite: Rewrite) -> Term:
    name = rewrite.notes["fixBy"] = rewrite.fresh("fixBy")
    body = rewrite(root)
    return root if body is root else Let(name, *fix_by_combinator(), body)


@fix_by.after(LetRec)
def encode(group: LetRec, rewrite: Rewrite) -> Term:
    body = group.body
    for component in reversed(components(calls(group.bindings))):
        bindings = [group.bindings[index] for index in component]
        body = _encoded(group.set(bindings=bindings, body=body), rewrite)
    return body


def _encoded(group: LetRec, rewrite: Rewrite) -> Term:
    types = [binding.type for binding in group.bindings]
    q, k, r = rewrite.fresh_type("q"), rewrite.fresh("k"), rewrite.fresh("r")
    consumer = arrows(types, TypeVar(q))
    parameters = [(q, STAR), (k, consumer), *[(each.name, each.type) for each in group.bindings]]
    step = abstract(parameters, apply(Var(k), *[binding.bound for binding in group.bindings]))
    functor = TypeLambda(q, STAR, consumer)
    fixpoint = apply(Var(rewrite.notes["fixBy"]), functor, by(types, rewrite), step)

    body = group.body
    for index, binding in reversed(list(enumerate(group.bindings))):
        body = Let(binding.name, binding.type, select(Var(r), types, index, rewrite), body)
    return Let(r, tuple_type(types), fixpoint, body)
