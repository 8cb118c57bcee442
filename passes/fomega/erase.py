r"""Erase the types, giving Untyped Plutus Core.

    (/\a -> \(x : a) -> x) {integer} 1   ==>   [(force (delay (lam x x))) (con integer 1)]

Sums of products become `constr` and `case`. A recursive function becomes the fixpoint of a strict
language, which `self_application` makes cheaper; several become one function of an index.
For what an older ledger gets in their place, see without_case.py.
"""

from collections.abc import Sequence
from typing import Any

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
    type_spine,
)
from ...dialects.fomega_plus import Construct, Match, Recursive, fomega_plus
from ...dialects.uplc import syntax as untyped
from ...dialects.uplc import target_of
from ..core import Pass, Rewrite
from ..uplc.analysis.idioms import knot, let, self_applied
from .without_case import by_builtins, scott_match, scott_value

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
    if rewrite.once(target_of).has_sums:
        return untyped.Constr(term.tag, rewrite.all(term.fields))
    count = len(rewrite.type_of(term).products)
    return scott_value(term.tag, count, rewrite.all(term.fields), rewrite)


@erase.rule(Case)
def case(term: Case, rewrite: Rewrite) -> Term:
    branches = term.branches[: _needed(term.branches)]
    if rewrite.once(target_of).cases_constants:
        return untyped.Case(rewrite(term.scrutinee), rewrite.all(branches))
    type: Any = type_spine(rewrite.type_of(term.scrutinee))[0]
    return by_builtins(type.name, rewrite(term.scrutinee), rewrite.all(branches), rewrite)


@erase.rule(Match)
def match(term: Match, rewrite: Rewrite) -> Term:
    if not rewrite.once(target_of).has_sums:
        return scott_match(rewrite(term.scrutinee), [(a.names, rewrite(a.body)) for a in term.arms])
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
    has_sums = rewrite.once(target_of).has_sums
    for index, (delays, _) in enumerate(members):
        key = (
            untyped.Constr(index, ()) if has_sums else scott_value(index, len(members), (), rewrite)
        )
        # The delays stay at each mention, where they will meet their forces.
        mention = untyped.apply(untyped.Var(go), [] if is_single else [key])
        for _ in range(delays):
            mention = untyped.Delay(mention)
        rewrite.replace(group.bindings[index].name, mention)
    codes = rewrite.all([code for _, code in members])
    arms = [((), code) for code in codes]
    chosen = untyped.Case(untyped.Var(x), codes) if has_sums else scott_match(untyped.Var(x), arms)
    function = codes[0] if is_single else untyped.Lambda(x, chosen)
    again = untyped.Lambda(x, untyped.Apply(self_applied(s), untyped.Var(x)))
    return let(go, knot(s, let(go, again, function)), rewrite(group.body))


def _under_types(term: Term) -> tuple[int, Term]:
    count = 0
    while isinstance(term, TypeAbs):
        count, term = count + 1, term.body
    return count, term
