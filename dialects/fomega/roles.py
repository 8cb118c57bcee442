"""The roles of Fωμ's forms."""

from typing import Any

from .. import roles
from ..constants import BUILTINS
from ..constants.sizes import SMALL_CONSTANT, fits
from ..core import Program
from ..roles import Effect
from ..roles.computations import Branch
from .check import case_fields
from .syntax import Apply, Builtin, Case, Constant, Instantiate, Lambda, TypeAbs, Unwrap, Wrap
from .types import BuiltinType


def _field_counts(case: Case, program: Program) -> list[int] | None:
    """For each branch; None if a branch may be missing, or the scrutinee is a new node."""
    try:
        type = program.typing.type_of(case.scrutinee)
    except KeyError:
        return None
    cases = case_fields(type, len(case.branches)) or []
    is_whole = type is not BuiltinType("integer") and len(cases) == len(case.branches)
    return [len(fields) for fields in cases] if is_whole else None


def _choosing(case: Case, program: Program) -> Effect:
    return Effect.ANY if _field_counts(case, program) is None else Effect.PURE


class _Case(roles.Choice):
    """A branch is a function of the fields."""

    def branches(self, node: Any, program: Program) -> list[Branch]:
        found: list[Branch] = []
        counts = _field_counts(node, program) or [0] * len(node.branches)
        for body, count in zip(node.branches, counts, strict=True):
            names: list[str] = []
            while isinstance(body, Lambda) and len(names) < count:
                names, body = [*names, body.name], body.body
            found.append(Branch(names, body, count - len(names)))
        return found


def _arity(builtin: Builtin, program: Program) -> int:
    return BUILTINS[builtin.name].type_arity + BUILTINS[builtin.name].arity


ROLES = (
    roles.Constant(Constant, lambda constant, _: fits(constant.value, SMALL_CONSTANT)),
    roles.Primitive(Builtin, _arity, roles.builtin_effect),
    roles.Function(Lambda),
    roles.Function(TypeAbs),
    roles.Call(Apply),
    roles.Call(Instantiate, arguments=()),
    roles.AppliedFunction(Apply, Lambda),
    roles.Operation(Wrap, "term", Effect.VALUE),
    roles.Operation(Unwrap, "term", Effect.VALUE),
    _Case(Case, effect=_choosing),
)
