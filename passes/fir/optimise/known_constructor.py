r"""Choose the branch where the constructor is known (*Unraveling Recursion* §6.2).

    match {integer} (Just {integer} a) {T} n (\x -> e)   ==>   let !x = a in e

It is also known through a variable that is bound to it, and inside a branch of an earlier choice
on the same variable.
"""

from ....dialects.core import Term, Type
from ....dialects.fir import Let, Unwrap, Var, Wrap, variables
from ...core import Pass, Rewrite
from ..analysis.choices import CHOICE_FORMS, Choice, among_choices, scrutinised, view
from ..analysis.datatypes import Construction, Datatypes, uncoerced, with_fields
from ..analysis.purity import Purity, purity_of
from ..blocks import Block, rewritten_head
from ..dialects import WITH_LET, Application, OpenLet
from .rebuilding import rebuilt

known_constructor = Pass(WITH_LET, introduces=[Let])


@known_constructor.program
def start(root: Term, rewrite: Rewrite) -> Term:
    return among_choices(root, rewrite, Let)


@known_constructor.local
def knowledge(name: str, rewrite: Rewrite) -> object:
    return rewrite.notes.get(name), purity_of(name, rewrite)


@known_constructor.rule(Let, *CHOICE_FORMS)
def choose_branch(term: Term, rewrite: Rewrite) -> Term | None:
    if isinstance(term, Application) and view(term, rewrite) is None:
        return None
    block = Block()
    return block.around(result_of(term, block, rewrite))


def known(term: Term, rewrite: Rewrite) -> Construction | None:
    term = uncoerced(term)
    noted = rewrite.notes.get(term.name) if isinstance(term, Var) else None
    return noted or rewrite.once(Datatypes).construction(term)


def result_of(term: Term, block: Block, rewrite: Rewrite) -> Term:
    """What is left of a term once its `let`s, and those of decided choices, are in the block."""
    while True:
        if isinstance(term, Let):
            bound = noted(term.name, operand(term.bound, block, rewrite), block, rewrite)
            block.append((term, {"bound": bound}))
            term = term.body
        elif isinstance(term, OpenLet):
            block.append((term, rewritten_head(term, rewrite)))
            term = term.body
        elif isinstance(term, (Wrap, Unwrap)):
            return term.set(term=operand(term.term, block, rewrite))
        elif choice := view(term, rewrite):
            scrutinee = operand(choice.scrutinee, block, rewrite)
            built = known(scrutinee, rewrite)
            if built is None or built.tag >= len(choice.branches):
                return undecided(choice, scrutinee, rewrite)
            names, types, term, _ = choice.branches[built.tag]
            for name, type, field in zip(names, types, built.fields, strict=True):
                rewrite.replace(name, named(name, type, field, block, rewrite))
        else:
            return rewrite(term)


def operand(term: Term, block: Block, rewrite: Rewrite) -> Term:
    """A term, rewritten. Its `let`s move out only if that brings a constructor into sight."""
    start = len(block)
    result = result_of(term, block, rewrite)
    return result if known(result, rewrite) else block.around(result, start)


def named(name: str, type: Type, field: Term, block: Block, rewrite: Rewrite) -> Term:
    """An atom that stands for a field."""
    if rewrite.once(Purity).is_atom(field):
        return field
    block.bind(name, type, noted(name, field, block, rewrite, is_wanted=True))
    return Var(name)


def noted(name: str, bound: Term, block: Block, rewrite: Rewrite, is_wanted: bool = False) -> Term:
    """Remember what a variable is bound to. Fields get names, so that a branch can share them."""
    if (built := known(bound, rewrite)) is None:
        return bound
    if not all([rewrite.once(Purity).is_atom(field) for field in built.fields]):
        if not (is_wanted or name in scrutinised(rewrite)):
            return bound
        typed = zip(rewrite.once(Datatypes).field_types(bound), built.fields, strict=True)
        fields = [named(rewrite.fresh("field"), t, field, block, rewrite) for t, field in typed]
        bound, built = with_fields(bound, fields), built._replace(fields=fields)
    rewrite.notes[name] = built
    return bound


def undecided(choice: Choice, scrutinee: Term, rewrite: Rewrite) -> Term:
    subject, bodies = uncoerced(scrutinee), list[Term]()
    name = subject.name if isinstance(subject, Var) else None
    for tag, branch in enumerate(choice.branches):
        if name and rewrite.once(Purity).is_atom(subject):
            rewrite.notes[name] = Construction(tag, variables(branch.names))
        bodies.append(rewrite(branch.body))
    rewrite.notes.pop(name, None)
    return rebuilt(choice, scrutinee, bodies, rewrite)
