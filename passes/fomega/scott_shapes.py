r"""The types of a program whose every value is a Scott-encoded constructor.

Note "Scott shapes". `all r. r -> (A -> B -> r) -> r` has the shape (0, 2): how many fields each
branch takes. If every `/\` of that shape is written `/\r -> \nil cons -> cons a b`, with values for
fields, then no value of such a type does any work until it has all its branches, nor gives a branch
less than all its fields. A shape stays the same under substitution, since nothing substituted can
mention `r`. Only a type that ends in `f r`, with `f` a variable, could come to have one; in a
program with such a type, no shape is trusted.
"""

from collections import Counter
from functools import lru_cache
from typing import TypeAlias

from ...dialects.core import Program, Term, Type, free_type_variables, free_variables, walk
from ...dialects.fomega import (
    STAR,
    Arrow,
    BuiltinType,
    Constant,
    Forall,
    Instantiate,
    Lambda,
    TypeAbs,
    TypeApply,
    TypeVar,
    Var,
    Wrap,
    normalise,
    spine,
)
from ...dialects.fomega.normal import INSTANCES_KEPT

Shape: TypeAlias = tuple[int, ...]


def domains(type: Type) -> tuple[list[Type], Type]:
    """What a curried function takes, and what it gives in the end."""
    taken: list[Type] = []
    while isinstance(type, Arrow):
        taken.append(type.domain)
        type = type.codomain
    return taken, type


@lru_cache(INSTANCES_KEPT)
def _shape(type: Forall) -> Shape | None:
    """The shape of a normal type: empty if it has none, and None if substitution may give one."""
    result, (branches, end) = TypeVar(type.name), domains(type.body)
    parts = [domains(branch) for branch in branches]
    others = {end, *[last for _, last in parts]} - {result}
    if type.kind is not STAR or not all([_may_become(result, each) for each in others]):
        return ()
    return None if others else tuple([len(fields) for fields, _ in parts])


def _may_become(result: TypeVar, type: Type) -> bool:
    head = type
    while isinstance(head, TypeApply):
        head = head.function
    return isinstance(head, TypeVar) and result.name in free_type_variables(type)


def _is_value(term: Term) -> bool:
    while isinstance(term, Wrap):
        term = term.term
    return isinstance(term, (Var, Constant, Lambda, TypeAbs))


def _is_constructor(abstraction: TypeAbs, shape: Shape) -> bool:
    body, fields_of = abstraction.body, dict[str, int]()
    for count in shape:
        if not isinstance(body, Lambda):
            return False
        fields_of[body.name], body = count, body.body
    branch, fields = spine(body)
    if not isinstance(branch, Var) or fields_of.get(branch.name) != len(fields):
        return False
    values = [each for each in fields if isinstance(each, Term) and _is_value(each)]
    is_apart = all([fields_of.keys().isdisjoint(free_variables(each)) for each in values])
    return is_apart and len(values) == len(fields)


def _is_delay(type: Type) -> bool:
    if isinstance(type, Forall):
        return type.name not in free_type_variables(type.body)
    return isinstance(type, Arrow) and type.domain is BuiltinType("unit")


class ScottShapes:
    def __init__(self, program: Program) -> None:
        root, type_of = program.root, program.typing.type_of
        abstractions = [(each, _shape(type_of(each))) for each in walk(root, TypeAbs)]
        written = {_shape(normalise(type)) for type in walk(root, Forall)}
        shapes = written | {shape for _, shape in abstractions}
        self._trusted = set[Shape]() if None in shapes else {shape for shape in shapes if shape}
        for abstraction, shape in abstractions:
            if shape in self._trusted and not _is_constructor(abstraction, shape):
                self._trusted.remove(shape)
        self._delays = Counter[Shape]()
        for match in walk(root, Instantiate):
            shape = self.of(type_of(match.function))
            self._delays[shape] += 1 if _is_delay(normalise(match.argument)) else -1

    def of(self, type: Type) -> Shape:
        """The shape of a normal type, if it is trusted; otherwise an empty one."""
        shape = _shape(type) if isinstance(type, Forall) else None
        return shape if shape in self._trusted else ()

    def is_mostly_delayed(self, shape: Shape) -> bool:
        """Whether most matches on this shape put a delay around their branches."""
        return self._delays[shape] > 0
