"""The roles that a dialect's forms can play: see docs/roles.md."""

from ..core.role import Effect, Role
from .bindings import AppliedFunction, Binding, Declaration, Group, Strictness, Unpacking
from .computations import Call, Choice, Operation, Primitive, builtin_effect
from .values import Constant, Construction, Function, Variable

__all__ = [
    "AppliedFunction", "Binding", "Call", "Choice", "Constant", "Construction", "Declaration",
    "Effect", "Function", "Group", "Operation", "Primitive", "Role", "Strictness", "Unpacking",
    "Variable", "builtin_effect",
]  # fmt: skip
