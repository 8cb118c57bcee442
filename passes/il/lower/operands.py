"""The parts of Fig. 8 of *Kinds Are Calling Conventions* that look at kinds.

`rewrite.notes` is the figure's θ: the atom that each variable of IL stands for.
"""

from collections.abc import Sequence

from ....dialects import il, ml
from ....dialects.core import Term, Type
from ....dialects.il import Passing
from ...core import Rewrite

Atoms = tuple[ml.Atom, ...]
_REPS: dict[Type, ml.Rep] = {il.PTR_R: ml.PTR, il.INT_R: ml.INT}


def rep_of(type: Type, rewrite: Rewrite) -> ml.Rep:
    return _REPS[il.typing_of(rewrite.program).value_kind(type).rep]


def params(names: Sequence[str], rewrite: Rewrite) -> tuple[ml.Param, ...]:
    types = rewrite.program.typing.variables
    return tuple([ml.Param(name, rep_of(types[name], rewrite)) for name in names])


def atom(term: Term, rewrite: Rewrite) -> ml.Atom:
    if isinstance(term, il.Var):
        return rewrite.notes.get(term.name) or ml.Var(term.name)
    if isinstance(term, il.Literal):
        return ml.Int(term.value)
    constant = term.constant if isinstance(term, il.LiftedConstant) else term
    assert isinstance(constant, il.Constant)
    return ml.Const(constant.type, constant.value)


def primitive_function(term: Term, rewrite: Rewrite) -> ml.Lambda:
    """A term, η-expanded to take all the arguments that its kind names."""
    kind = il.typing_of(rewrite.program).value_kind(rewrite.type_of(term))
    reps = il.arity(kind.convention)
    names = [each.name for each in il.binders(term)[0] if isinstance(each, il.Lambda)]
    names += [rewrite.fresh("x") for _ in reps[len(names) :]]
    declared = [ml.Param(name, _REPS[rep]) for name, rep in zip(names, reps, strict=True)]
    return ml.Lambda(tuple(declared), rewrite(term, tuple([ml.Var(name) for name in names])))


def suspended(term: Term, rewrite: Rewrite) -> ml.Expr:
    """The figure's E: the code of a term that is given no argument here."""
    is_called = il.typing_of(rewrite.program).passing_of(term) is Passing.CALLED
    return primitive_function(term, rewrite) if is_called else rewrite(term, ())


class Operands:
    """Makes terms into atoms, and keeps the bindings that this takes."""

    def __init__(self, rewrite: Rewrite) -> None:
        self._rewrite, self._typing = rewrite, il.typing_of(rewrite.program)
        self._bindings: list[ml.Let | ml.LazyLet] = []

    def add(self, term: Term, name: str | None = None, forced: bool = False) -> ml.Atom:
        rewrite, bare = self._rewrite, il.erased(term)
        if il.is_atom(bare) and not (forced and isinstance(bare, il.Var)):
            return atom(bare, rewrite)
        variable, code = ml.Var(name or rewrite.fresh("t")), suspended(term, rewrite)
        is_lazy = not forced and self._typing.passing_of(term) is Passing.THUNKED
        if is_lazy and not self._typing.is_answer(term):
            self._bindings.append(ml.LazyLet(variable.name, code, variable))
        else:
            rep = rep_of(rewrite.type_of(term), rewrite)
            self._bindings.append(ml.Let(variable.name, rep, code, variable))
        return variable

    def all(self, terms: Sequence[Term], forced: Sequence[bool] = ()) -> Atoms:
        flags = forced or [False] * len(terms)
        return tuple([self.add(term, None, flag) for term, flag in zip(terms, flags, strict=True)])

    def around(self, body: ml.Expr) -> ml.Expr:
        for binding in reversed(self._bindings):
            body = binding.set(body=body)
        return body
