"""The types that the generator keeps, and what a generated expression may mention."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import TypeAlias

from ...constants import ConstantType
from ..syntax import Atom, Expr, Rep


@dataclass(frozen=True)
class Sum:
    cases: tuple[tuple[Type, ...], ...]


@dataclass(frozen=True)
class Function:
    params: tuple[Type, ...]
    result: Type
    is_packed: bool


Type: TypeAlias = "Rep | ConstantType | Sum | Function"  # the only `Rep` is INT


@dataclass(frozen=True)
class Target:
    """A label or a recursive function, with its counter already given if it has one."""

    enter: Callable[[tuple[Atom, ...]], Expr]
    params: tuple[Type, ...]
    result: Type
    is_label: bool


@dataclass(frozen=True)
class Scope:
    variables: tuple[tuple[str, Type], ...] = ()
    targets: tuple[Target, ...] = ()

    def with_variables(self, names: Sequence[str], types: Sequence[Type]) -> Scope:
        return replace(self, variables=(*self.variables, *zip(names, types, strict=True)))

    def with_target(self, target: Target) -> Scope:
        return replace(self, targets=(*self.targets, target))

    def off_the_tail(self) -> Scope:
        return replace(self, targets=tuple([each for each in self.targets if not each.is_label]))
