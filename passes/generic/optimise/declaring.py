"""Declaring the rules of a pass by role, for all the dialects that it reads."""

from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

from ....dialects.core import DeclarationError, Node
from ....dialects.roles import Role
from ...core import Pass
from ...core.rewriting.declare import DialectLike

Source: TypeAlias = DialectLike | Sequence[DialectLike]


def forms(action: Pass, *kinds: type[Role]) -> tuple[type[Node], ...]:
    """The forms that may play these roles in the dialects that a pass reads."""
    found: list[type[Node]] = []
    for dialect in action.targets:
        if not dialect.roles:
            raise DeclarationError(f"dialect {dialect} has no roles: see docs/roles.md")
        found += [form for kind in kinds for form in dialect.roles.forms(kind)]
    return tuple(dict.fromkeys(found))


def on_roles(declare: Callable[..., Callable[[Any], Any]], action: Pass, *kinds: type[Role]) -> Any:
    """Like `action.rule` or `action.after`, for roles. A rule that no form needs is left out."""
    found = forms(action, *kinds)
    return declare(*found) if found else _left_out


def _left_out(rule: Any) -> Any:
    return rule
