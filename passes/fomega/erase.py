r"""Erase the types, giving Untyped Plutus Core.

    (/\a -> \(x : a) -> x) {integer} 1   ==>   [(force (delay (lam x x))) (con integer 1)]

Sums of products become `constr` and `case`. A recursive function becomes the fixpoint of a strict
language, which `self_application` makes cheaper; several become one function of an index.
"""

from collections.abc import Sequence

from ...dialects.core import Term
from ...dialects.fomega import (
    Apply,
    Builtin,
    Case,
    Constant,
    Error,
    Instantiate,
    Lambda,
    TypeAbs,
    Unwrap,
    Var,
    Wrap,
    fomega,
)
from ...dialects.fomega_plus import Construct, Match, Recursive, fomega_plus
from ...dialects.uplc import syntax as untyped
from ...dialects.uplc import target_of
from ..core import Pass, Rewrite
from ..uplc.analysis.idioms import knot, let, self_applied

erase = Pass([fomega, fomega_plus], "uplc", types=lambda type, rewrite: None, traverse=False)


@erase.program
def script(root: Term, rewrite: Rewrite) -> untyped.Script:
    return untyped.Script(target_of(rewrite.program).newest_minor, rewrite(root))


@erase.rule(Var, Lambda, Apply, TypeAbs, Instantiate, Wrap, Unwrap, Constant, Builtin, Error)
def drop_types(term: Term, rewrite: Rewrite) -> Term:
    match term:
        case Var():
            return untyped.Var(term.name)
        case Lambda():
            return untyped.Lambda(term.name, rewrite(term.body))
        case Apply():
            return untyped.Apply(rewrite(term.function), rewrite(term.argument))
        case TypeAbs():
            return untyped.Delay(rewrite(term.body))
        case Instantiate():
            return untyped.Force(rewrite(term.function))
        case Wrap() | Unwrap():
            return rewrite(term.term)
        case Constant():
            return untyped.Constant(term.type, term.value)
        case Builtin():
            return untyped.Builtin(term.name)
        case _:
            return untyped.Error()


@erase.rule(Construct)
def construct(term: Construct, rewrite: Rewrite) -> Term:
    return untyped.Constr(term.tag, rewrite.all(term.fields))


@erase.rule(Case)
def case(term: Case, rewrite: Rewrite) -> Term:
    branches = term.branches[: _needed(term.branches)]
    return untyped.Case(rewrite(term.scrutinee), rewrite.all(branches))


@erase.rule(Match)
def match(term: Match, rewrite: Rewrite) -> Term:
    arms = term.arms[: _needed([arm.body for arm in term.arms])]
    branches = [untyped.abstract(arm.names, rewrite(arm.body)) for arm in arms]
    return untyped.Case(rewrite(term.scrutinee), tuple(branches))


def _needed(branches: Sequence[Term]) -> int:
    """The last branches can go if they only fail, since a missing one fails too."""
    return max([n for n, each in enumerate(branches, 1) if not isinstance(each, Error)], default=0)


@erase.rule(Recursive)
def fixpoint(group: Recursive, rewrite: Rewrite) -> Term:
    if not group.bindings:
        return rewrite(group.body)
    go, s, x = rewrite.fresh(group.bindings[0].name), rewrite.fresh("s"), rewrite.fresh("x")
    members = [_under_types(each.bound) for each in group.bindings]
    is_single = len(members) == 1 and isinstance(members[0][1], Lambda)
    for index, (delays, _) in enumerate(members):
        # The delays stay at each mention, where they will meet their forces.
        mention = untyped.apply(untyped.Var(go), [] if is_single else [untyped.Constr(index, ())])
        for _ in range(delays):
            mention = untyped.Delay(mention)
        rewrite.replace(group.bindings[index].name, mention)
    codes = rewrite.all([code for _, code in members])
    function = codes[0] if is_single else untyped.Lambda(x, untyped.Case(untyped.Var(x), codes))
    again = untyped.Lambda(x, untyped.Apply(self_applied(s), untyped.Var(x)))
    return let(go, knot(s, let(go, again, function)), rewrite(group.body))


def _under_types(term: Term) -> tuple[int, Term]:
    count = 0
    while isinstance(term, TypeAbs):
        count, term = count + 1, term.body
    return count, term
