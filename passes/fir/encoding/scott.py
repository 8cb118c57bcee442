"""Scott's representation of one layer of a datatype.

Each of n constructors takes n branches. So a datatype with more than `widest` is a choice among
groups of constructors, each of which is such a choice again.
"""

from collections.abc import Sequence
from typing import TypeAlias

from ....dialects.core import Term, Type
from ....dialects.core.binders.renaming import unused_type_name
from ....dialects.fir import STAR, Datatype, Forall, Lambda, TypeVar, Var, abstract, apply, arrows
from ...core import Rewrite
from .constructors import Representation, branches
from .trees import Tree, tree_of

_Choice: TypeAlias = Tree[int]
"""Its leaves are the indices of constructors."""


def scott(rewrite: Rewrite) -> Representation:
    widest: int = rewrite.options["widest"]

    def choice(datatype: Datatype) -> _Choice:
        return tree_of(range(len(datatype.constructors)), widest)

    def layer(datatype: Datatype) -> Type:
        return _type(datatype, choice(datatype))

    def build(datatype: Datatype, index: int, fields: list[Term], rewrite: Rewrite) -> Term:
        return _built(datatype, choice(datatype), index, fields, rewrite)

    def match(datatype: Datatype, value: Term, rewrite: Rewrite) -> Term:
        return _matched(datatype, choice(datatype), value, rewrite)

    return Representation(layer, build, match)


def _fields(datatype: Datatype, part: int | _Choice) -> Sequence[Type]:
    return datatype.constructors[part].fields if isinstance(part, int) else [_type(datatype, part)]


def _type(datatype: Datatype, choice: _Choice) -> Type:
    alternatives = [_fields(datatype, part) for part in choice]
    result = TypeVar(unused_type_name("r", *[type for each in alternatives for type in each]))
    return Forall(result.name, STAR, arrows([arrows(a, result) for a in alternatives], result))


def _first(part: int | _Choice) -> int:
    return part if isinstance(part, int) else _first(part[0])


def _built(
    datatype: Datatype, choice: _Choice, index: int, fields: list[Term], rewrite: Rewrite
) -> Term:
    result = TypeVar(rewrite.fresh_type("r"))
    names = [rewrite.fresh(f"if{datatype.constructors[_first(part)].name}") for part in choice]
    types = [arrows(_fields(datatype, part), result) for part in choice]
    position = sum(_first(part) <= index for part in choice) - 1
    if not isinstance(taken := choice[position], int):
        fields = [_built(datatype, taken, index, fields, rewrite)]
    parameters = [(result.name, STAR), *zip(names, types, strict=True)]
    return abstract(parameters, apply(Var(names[position]), *fields))


def _matched(datatype: Datatype, choice: _Choice, value: Term, rewrite: Rewrite) -> Term:
    if all(isinstance(part, int) for part in choice):
        return value
    result, parameters = branches(datatype, rewrite)

    def branch(part: int | _Choice) -> Term:
        if isinstance(part, int):
            return Var(parameters[part][0])
        group = rewrite.fresh("group")
        return Lambda(group, _type(datatype, part), chosen(Var(group), part))

    def chosen(value: Term, choice: _Choice) -> Term:
        return apply(value, TypeVar(result), *[branch(part) for part in choice])

    return abstract([(result, STAR), *parameters], chosen(value, choice))
