"""Inferring the element type of `[]`, which the readable syntax leaves out.

Each hole becomes an unknown, and the dialect's own checker runs with unification in place of
equality. What nothing determines is `integer`. Errors are left for the real check to report.
"""

from contextlib import suppress
from typing import Any

from ..constants import HOLE, INTEGER, ConstantType
from ..core import IllTyped, Node, Type, free_type_variables, on, substitute, walk
from ..core.binders.scope import Scoping
from .kinds import KindChecker
from .normal import same_type
from .syntax import Constant
from .types import BuiltinType, TypeVar, as_constant_type, type_apply

# No program can spell this.
_UNKNOWN = "`?"


def has_hole(type: ConstantType) -> bool:
    return type == HOLE or any([has_hole(part) for part in type.arguments])


def with_default(type: ConstantType) -> ConstantType:
    parts = tuple([with_default(part) for part in type.arguments])
    return INTEGER if type == HOLE else ConstantType(type.name, parts)


class _Unifier(KindChecker):
    def __init__(self) -> None:
        super().__init__()
        self.unknowns: list[str] = []
        self.solved: dict[str, Type] = {}
        self.constants: dict[int, Type] = {}

    @on(Constant)
    def constant_with_holes(self, constant: Constant) -> Type:
        found = self.constants[id(constant)] = self._opened(constant.type)
        return found

    def _opened(self, type: ConstantType) -> Type:
        if type != HOLE:
            return type_apply(BuiltinType(type.name), [self._opened(p) for p in type.arguments])
        self.unknowns.append(f"{_UNKNOWN}{len(self.unknowns)}")
        return TypeVar(self.unknowns[-1])

    def agree(self, expected: Type, found: Type) -> bool:
        self._unify(expected, found)
        return True

    def _unify(self, one: Any, other: Any) -> None:
        if not (_is_open(one) or _is_open(other)):
            return
        one, other = self.resolved(one), self.resolved(other)
        for unknown, solution in ((one, other), (other, one)):
            if isinstance(unknown, TypeVar) and unknown.name.startswith(_UNKNOWN):
                if unknown.name not in free_type_variables(solution):
                    self.solved[unknown.name] = solution
                return
        if type(one) is type(other) and not same_type(one, other):
            for left, right in zip(one.children(), other.children(), strict=False):
                self._unify(left, right)

    def resolved(self, type: Type) -> Type:
        while known := {n: self.solved[n] for n in free_type_variables(type) if n in self.solved}:
            type = substitute(type, known)
        return type

    def filled(self, node: Any) -> Any:
        if not isinstance(node, Constant):
            return node.map(self.filled) if node.form_bits & Constant.shape.bit else node
        if not has_hole(node.type):
            return node
        solution = None
        if id(node) in self.constants:
            found = self.resolved(self.constants[id(node)])
            open_names = [name for name in free_type_variables(found) if name.startswith(_UNKNOWN)]
            defaults = dict.fromkeys(open_names, BuiltinType(INTEGER.name))
            solution = as_constant_type(substitute(found, defaults))
        return node.set(type=solution or with_default(node.type))


def _is_open(type: Node) -> bool:
    return any(name.startswith(_UNKNOWN) for name in free_type_variables(type))


def fill_holes(root: Node, checker: type[KindChecker]) -> Any:
    if not any(has_hole(constant.type) for constant in walk(root, Constant)):
        return root
    unifier: Any = type("Unifier", (_Unifier, checker), {})()
    with suppress(IllTyped, KeyError):
        unifier.program(Scoping().visit(root))
    return unifier.filled(root)
