"""The roles of IL's forms. How strict a place is lies in the kind of its type."""

from typing import Any, cast

from .. import roles
from ..core import Program, Term
from ..fomega import Constant, Instantiate, TypeAbs, Unwrap, Var, Wrap
from ..fomega_plus import Construct, Recursive
from ..roles import Effect, Strictness
from .check import ILChecker
from .kinds import Passing
from .syntax import Box, Builtin, Cast, Clos, Let, LiftedConstant, Literal, Primop, Unbox

# Where the convention is not known, only an answer is bound, which nothing evaluates.
_STRICTNESS = {
    Passing.EVALUATED: Strictness.STRICT,
    Passing.THUNKED: Strictness.BY_NEED,
    Passing.CALLED: Strictness.BY_NAME,
    Passing.UNKNOWN: Strictness.BY_NAME,
}


def _typing(program: Program) -> ILChecker:
    return cast(ILChecker, program.typing)


class _Let(roles.Binding):
    def forwards_variables(self, node: Any, program: Program) -> bool:
        return True  # both have one type, and so one convention


def _mention(variable: Var, program: Program) -> Effect:
    type = _typing(program).variables.get(variable.name)
    is_evaluated = type is not None and _typing(program).passing(type) is Passing.EVALUATED
    return Effect.VALUE if is_evaluated else Effect.ANY


def _building(term: Term, program: Program) -> Effect:
    return Effect.VALUE if _typing(program).is_answer(term) else Effect.ANY


def _computing(builtin: Builtin | Primop, program: Program) -> Effect:
    is_ready = all([_typing(program).is_answer(argument) for argument in builtin.arguments])
    return roles.builtin_effect(builtin, program) if is_ready else Effect.ANY


ROLES = (
    roles.Variable(Var, _mention),
    *[roles.Constant(form) for form in (Literal, Constant, LiftedConstant)],
    roles.Function(Clos),
    *[roles.Operation(form, effect=_building) for form in (Box, Construct, Cast)],
    *[roles.Operation(form, effect=_building) for form in (Wrap, Unwrap, TypeAbs, Instantiate)],
    *[roles.Operation(form, effect=_computing) for form in (Builtin, Primop)],
    _Let(Let, lambda let, program: _STRICTNESS[_typing(program).passing(let.type)]),
    roles.Unpacking(Unbox, names="name", bound="boxed"),
    roles.Group(Recursive, is_evaluated=False),
)
