"""Making a program return a description of its result, so that it prints the same everywhere.

The observer stands at the program's innermost result, where the matchers are in scope.
"""

from typing import Any

from ....dialects.core import Program, Term, Type
from ....dialects.core.forms.node import TERMS
from ....dialects.fir import (
    Apply,
    Arrow,
    Forall,
    Lambda,
    Let,
    LetData,
    LetRec,
    LetRecData,
    LetType,
    TypeVar,
    Var,
    fir,
    result_path,
)
from ....dialects.fir_plus import fir_plus
from ....dialects.fomega import type_spine
from ...core import Pass, Rewrite
from .describe import Describers

reveal_types = Pass([fir, fir_plus])


@reveal_types.rule(LetType)
def reveal(let: LetType, rewrite: Rewrite) -> Term:
    """An observer could not look into a value whose type is opaque."""
    rewrite.replace(let.name, rewrite(let.definition))
    return rewrite(let.body)


def with_observer(program: Program, argument_count: int | None) -> Program:
    """The program itself, unless what it returns for so many arguments is a datatype's value.

    A polymorphic result is observed too, since call-by-name erases its `/\\` and would run it.
    """
    count = (
        len(program.typing.parameters(program.type) or ())
        if argument_count is None
        else argument_count
    )
    result = program.type
    for _ in range(count):
        result = result.codomain if isinstance(result, Arrow) else result
    if not isinstance(type_spine(result)[0], (TypeVar, Forall)):
        return program
    revealed = reveal_types.apply(program).output
    path, pending = _path_to_result(revealed.root, count)
    lets = [term for term in path if isinstance(term, (LetData, LetRecData))]
    describers = Describers(revealed, {each.name: each for let in lets for each in let.datatypes})
    term: Any = _observed(path[-1], revealed.typing.type_of(path[-1]), pending, describers)
    if bindings := describers.bindings():
        term = LetRec(tuple(bindings), term)
    for outer in reversed(path[:-1]):
        term = outer.set(function=term) if isinstance(outer, Apply) else outer.set(body=term)
    return Program(program.dialect, term, program.source, observed=True, settings=program.settings)


def _path_to_result(root: Term, pending: int) -> tuple[list[Term], int]:
    """The way to just inside the last datatype, and how many arguments are yet to come there."""
    path: list[Term] = []
    length, pending_there = 1, pending
    for term in result_path(root):
        path.append(term)
        if isinstance(term, Lambda) and not pending:
            break
        pending += isinstance(term, Apply) - isinstance(term, Lambda)
        if isinstance(term, (LetData, LetRecData)):
            length, pending_there = len(path) + 1, pending
    return path[:length], pending_there


def _observed(term: Term, type: Type, pending: int, describers: Describers) -> Term:
    if not (pending and isinstance(type, Arrow)):
        return Apply(describers.of(type), term)
    # One argument at a time, so that each effect happens when it did.
    function, x = describers.names.claim(TERMS, "result"), describers.names.claim(TERMS, "x")
    rest = _observed(Apply(Var(function), Var(x)), type.codomain, pending - 1, describers)
    return Let(function, type, term, Lambda(x, type.domain, rest))
