r"""One view of the three ways to choose a branch: `case`, `inspect`, and the call of a matcher.

Note "Matchers are functions". A matcher evaluates all its branches, so its call is a choice only
if they are pure, and a branch without fields that comes to do work needs a delay around all:

    match x {all dead. T} (/\dead -> a) (\y -> /\dead -> b) {unit}
"""

from collections.abc import Sequence
from typing import NamedTuple, cast

from ....dialects.core import Term, Type, free_type_variables, walk
from ....dialects.fir import (
    Apply,
    Case,
    Forall,
    Instantiate,
    TypeAbs,
    Var,
    apply,
    normalise,
    spine,
    variables,
)
from ....dialects.fomega import case_fields
from ....dialects.fomega_plus import Match
from ...core import Rewrite
from ..dialects import Application, OpenLet
from .arity import parameters, short_head
from .datatypes import Datatypes, fields_at, uncoerced
from .purity import Purity

CHOICE_FORMS = (Case, Match, Apply, Instantiate)


class Branch(NamedTuple):
    names: Sequence[str]
    types: Sequence[Type]
    body: Term
    written: Term | None = None
    """The function of the fields, as the input has it; None for an arm, or under a delay."""


class Choice(NamedTuple):
    term: Term
    type: Type
    scrutinee: Term
    branches: list[Branch]
    is_delayed: bool = False


def view(term: Term, rewrite: Rewrite) -> Choice | None:
    """A term of the input as a choice, if it is one."""
    if isinstance(term, Application):
        return _matcher_call(term, rewrite)
    if isinstance(term, Match):
        products = rewrite.type_of(term.scrutinee).products
        arms = zip(term.arms, products, strict=True)
        branches = [Branch(arm.names, product.fields, arm.body) for arm, product in arms]
        return Choice(term, term.type, term.scrutinee, branches)
    if isinstance(term, Case):
        cases = case_fields(rewrite.type_of(term.scrutinee), len(term.branches)) or []
        branches = [_branch(*each, rewrite) for each in zip(term.branches, cases, strict=False)]
        return Choice(term, term.type, term.scrutinee, branches)
    return None


def among_choices(root: Term, rewrite: Rewrite, *others: type[Term]) -> Term:
    """Start a pass that changes only choices and these forms. Without matchers, no call is one."""
    if not rewrite.once(Datatypes).matchers:
        rewrite.only(Case, Match, *others)
    return rewrite(root)


def results(term: Term, rewrite: Rewrite) -> list[Term]:
    """The terms that a term may end with, through `let`s and choices."""
    found: list[Term] = []
    pending = [term]
    while pending:
        term = pending.pop()
        if isinstance(term, OpenLet):
            pending.append(term.body)
        elif choice := view(term, rewrite):
            pending += [branch.body for branch in choice.branches]
        else:
            found.append(term)
    return found


def scrutinised(rewrite: Rewrite) -> set[str]:
    """The variables that some choice of the input takes apart."""
    if scrutinised not in rewrite.notes:
        choices = [view(term, rewrite) for term in walk(rewrite.program.root, *CHOICE_FORMS)]
        subjects = [uncoerced(choice.scrutinee) for choice in choices if choice]
        rewrite.notes[scrutinised] = {each.name for each in subjects if isinstance(each, Var)}
    return rewrite.notes[scrutinised]


def _branch(function: Term, types: Sequence[Type], rewrite: Rewrite) -> Branch:
    if not types:
        return Branch((), types, function, function)
    written, body = parameters(function, len(types))
    names = [name for name, _ in written]
    if added := [rewrite.fresh("field") for _ in types[len(written) :]]:
        body = apply(body, *variables(added))
    return Branch(names + added, types, body, function)


def _matcher_call(term: Term, rewrite: Rewrite) -> Choice | None:
    datatypes = rewrite.once(Datatypes)
    if not datatypes.matchers:
        return None
    head, count = short_head(term, datatypes.longest_call + 1)
    if not isinstance(head, Var) or head.name not in datatypes.matchers:
        return None
    datatype, extra = datatypes.matchers[head.name], count - datatypes.arities[head.name]
    if extra != 0 and not (extra == 1 and isinstance(term, Instantiate)):
        return None
    arguments = spine(term)[1]
    scrutinee, *functions = [each for each in arguments if isinstance(each, Term)]
    if not all([rewrite.once(Purity).holds(function) for function in functions]):
        return None
    branches = [
        _branch(function, fields_at(datatype, tag, arguments), rewrite)
        for tag, function in enumerate(functions)
    ]
    choice = Choice(term, cast(Type, arguments[len(datatype.parameters) + 1]), scrutinee, branches)
    return _under_delays(choice) if extra else choice


def _under_delays(choice: Choice) -> Choice | None:
    type = cast(Forall, normalise(choice.type))
    if type.name in free_type_variables(type.body):
        return None
    branches: list[Branch] = []
    for branch in choice.branches:
        delay = branch.body
        if not isinstance(delay, TypeAbs) or delay.name in free_type_variables(delay.body):
            return None
        branches.append(branch._replace(body=delay.body, written=None))
    return choice._replace(type=type.body, branches=branches, is_delayed=True)
