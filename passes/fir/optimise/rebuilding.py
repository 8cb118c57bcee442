"""Putting a choice together again from rewritten parts: see choices.py."""

from collections.abc import Sequence
from operator import is_
from typing import cast

from ....dialects.core import Term, Type
from ....dialects.fir import (
    STAR,
    UNIT_VALUE,
    BuiltinType,
    Case,
    Forall,
    TypeAbs,
    Var,
    abstract,
    apply,
    arrows,
    spine,
    variables,
)
from ....dialects.fomega_plus import Match
from ...core import Rewrite
from ...generic.analysis.effects import effects
from ..analysis.choices import Branch, Choice
from ..analysis.datatypes import Datatypes
from ..blocks import Block


def rebuilt(
    choice: Choice,
    scrutinee: Term,
    bodies: Sequence[Term],
    rewrite: Rewrite,
    type: Type | None = None,
    anew: bool = False,
) -> Term:
    """The choice with these parts, which are already rewritten; its own term if none is new."""
    term, result = choice.term, type or rewrite(choice.type)
    if isinstance(term, Match):
        arms = [arm.set(body=body) for arm, body in zip(term.arms, bodies, strict=True)]
        return term.set(type=result, scrutinee=scrutinee, arms=arms)
    pairs = list(zip(choice.branches, bodies, strict=True))
    if isinstance(term, Case):
        functions = [_function(branch, body, rewrite) for branch, body in pairs]
        return term.set(type=result, scrutinee=scrutinee, branches=functions)
    head, arguments = spine(term)
    count = len(rewrite.once(Datatypes).matchers[cast(Var, head).name].parameters)
    start = [*rewrite.all(arguments[:count]), scrutinee]
    old = [*arguments[: count + 1], choice.type, *[branch.body for branch in choice.branches]]
    if not anew and all(map(is_, [*start, result, *bodies], old)):
        return term
    if not needs_delay(choice, bodies, rewrite):
        return apply(head, *start, result, *[_function(*pair, rewrite) for pair in pairs])
    dead = rewrite.fresh_type("dead")
    delays = [_function(branch, TypeAbs(dead, STAR, body), rewrite) for branch, body in pairs]
    return apply(head, *start, Forall(dead, STAR, result), *delays, BuiltinType("unit"))


def needs_delay(choice: Choice, bodies: Sequence[Term], rewrite: Rewrite) -> bool:
    """Whether a matcher would do work, in a branch without fields, that it did not do before."""
    for branch, body in zip(choice.branches, bodies, strict=True):
        was_eager = body is branch.body and not choice.is_delayed
        if not (branch.names or was_eager or effects(rewrite.program).is_value(body)):
            return True
    return False


def _function(branch: Branch, body: Term, rewrite: Rewrite) -> Term:
    types = rewrite.all(branch.types)
    if branch.written and body is branch.body and all(map(is_, types, branch.types)):
        return branch.written
    return abstract(zip(branch.names, types, strict=True), body)


def jump_to(branch: Branch, body: Term, type: Type, joins: Block, rewrite: Rewrite) -> Term:
    """Bind the body of a branch as a join point, and give the call that stands in its place."""
    name, types = rewrite.fresh("join"), branch.types or [BuiltinType("unit")]
    parameters = zip(branch.names or [rewrite.fresh("_")], types, strict=True)
    joins.bind(name, arrows(types, type), abstract(parameters, body))
    return apply(Var(name), *(variables(branch.names) or [UNIT_VALUE]))
