"""What evaluating a term may do, and in which order it evaluates its parts.

Note "New variables". A term may mention a variable that the program does not bind. A copy of a
variable is like its original. Any other is taken to hold a value, unless it is named after one that
does not.
"""

from collections.abc import Callable
from functools import cached_property
from typing import Any, NamedTuple

from ....dialects import roles
from ....dialects.core import Node, Program
from ....dialects.core.forms.node import TERMS
from ....dialects.core.role import answer
from ....dialects.core.text.tokens import without_unique
from ....dialects.roles import Effect, Role
from ...core.rewriting.services import original_of
from .variables import arities, definitions, is_function, suspended

VALUE, PURE, ANY = Effect.VALUE, Effect.PURE, Effect.ANY


class Summary(NamedTuple):
    effect: Effect
    waits: int = 0
    """How many calls of its value only allocate."""
    call: Effect = ANY
    """What the next one does."""

    def called(self) -> "Summary":
        if self.waits:
            return Summary(self.effect, self.waits - 1, self.call)
        return _PLAIN[max(self.effect, self.call)]

    def after(self, effect: Effect) -> "Summary":
        return self if effect <= self.effect else Summary(effect, self.waits, self.call)


_PLAIN = [Summary(effect) for effect in Effect]
_Case = Callable[["Effects", Any, Any], Summary]


class Effects:
    """It answers for the terms of a program, and for what a pass has rewritten them to."""

    def __init__(self, program: Program) -> None:
        self.program, self._role_of = program, program.dialect.roles.of
        self._variables = program.dialect.roles.variables
        self._known: dict[int, tuple[Node, Summary]] = {}  # the term is kept so that its id stays
        self._cases: dict[Role | None, _Case] = {}
        self._of_names: dict[str, Summary] = {}

    def of(self, term: Node) -> Effect:
        if term.__class__ in self._variables:
            return self._of_mention(term)
        return self._summary(term).effect

    def is_pure(self, term: Node) -> bool:
        """Whether it ends with a value and logs nothing, so that it may be dropped or put off."""
        return self.of(term) <= PURE

    def is_value(self, term: Node) -> bool:
        """Whether it at most allocates, so that it may also be evaluated early."""
        return self.of(term) is VALUE

    def is_copyable(self, term: Node) -> bool:
        """Whether it is a value that may stand in any number of places."""
        if term.__class__ in self._variables:
            return self._of_mention(term) is VALUE
        role = self._role_of(term)
        return isinstance(role, roles.Constant) and role.is_small(term, self.program)

    def order(self, term: Node) -> list[Node]:
        """The children that a term evaluates, in this order, before it does anything itself."""
        role = self._role_of(term)
        return role.operands(term, self.program) if role else []

    def of_variable(self, name: str) -> Summary:
        """All that a variable contributes to the effects of a term that mentions it."""
        build: Any = next(iter(self._variables))
        return self._of_names.get(name) or self._variable(build(name))

    def is_suspended(self, name: str) -> bool:
        """Whether a mention of a variable may evaluate something: see "New variables"."""
        if not self._suspended or name in self._bound:
            return name in self._suspended
        if (original := original_of(name)) in self._bound:
            return original in self._suspended
        return without_unique(name) in self._suspended_stems

    @cached_property
    def _suspended(self) -> frozenset[str]:
        return self.program.analysis(suspended)

    @cached_property
    def _suspended_stems(self) -> frozenset[str]:
        return frozenset(map(without_unique, self._suspended))

    @cached_property
    def _bound(self) -> dict[str, int]:
        return self.program.names.taken[TERMS]

    def _of_mention(self, variable: Any) -> Effect:
        if role := self._role_of(variable):
            return answer(role.effect, variable, self.program)
        return ANY if self.is_suspended(variable.name) else VALUE

    def _summary(self, term: Any) -> Summary:
        if term.__class__ in self._variables:
            return self._of_names.get(term.name) or self._variable(term)
        known = self._known.get(id(term))
        if known is None:
            role = self._role_of(term)
            case = self._cases.get(role) or self._cases.setdefault(role, self._case_for(role))
            known = self._known[id(term)] = term, case(self, term, role)
        return known[1]

    def _case_for(self, role: Role | None) -> _Case:
        cases: dict[type, _Case] = {
            roles.Unpacking: Effects._binding,
            roles.Group: Effects._group,
            roles.Declaration: Effects._declaration,
            roles.Function: Effects._function,
            roles.Primitive: Effects._primitive,
            roles.Call: Effects._call,
            roles.Choice: Effects._choice,
        }
        fitting = [case for kind, case in cases.items() if isinstance(role, kind)]
        return fitting[0] if fitting else Effects._plain

    def _plain(self, term: Node, role: Role | None) -> Summary:
        effect = answer(role.effect, term, self.program) if role else ANY
        for operand in role.operands(term, self.program) if role and effect is not ANY else ():
            effect = max(effect, self.of(operand))
        return _PLAIN[effect]

    def _variable(self, variable: Any) -> Summary:
        if (effect := self._of_mention(variable)) is not VALUE:
            found = _PLAIN[effect]
        elif (bound := self.program.analysis(definitions).get(variable.name)) is None:
            found = Summary(VALUE, self.program.analysis(arities).get(variable.name, 0))
        else:
            found = Summary(VALUE, *self._summary(bound)[1:])
        if variable.name in self._bound:  # another run may give a new name to another variable
            self._of_names[variable.name] = found
        return found

    def _declaration(self, term: Node, role: roles.Declaration) -> Summary:
        return self._summary(role.body(term))

    def _binding(self, term: Node, role: roles.Unpacking) -> Summary:
        is_strict = role.is_strict(term, self.program)
        is_left_to_uses = not is_strict and all(map(self.is_suspended, role.names(term)))
        effect = VALUE if is_left_to_uses else self.of(role.bound(term))
        return _PLAIN[ANY] if effect is ANY else self._summary(role.body(term)).after(effect)

    def _group(self, term: Node, role: roles.Group) -> Summary:
        effect = VALUE
        for member in role.members(term):
            if not (is_function(member, role, self.program) or self.is_suspended(member.name)):
                return _PLAIN[ANY]
            if (evaluated := role.evaluated(member, self.program)) is not None:
                effect = max(effect, self.of(evaluated))
        return self._summary(role.body(term)).after(effect)

    def _function(self, term: Node, role: roles.Function) -> Summary:
        if not isinstance(self._role_of(body := role.body(term)), roles.Function):
            return _PLAIN[VALUE]
        return Summary(VALUE, 1 + self._summary(body).waits)

    def _primitive(self, term: Node, role: roles.Primitive) -> Summary:
        arity, call = answer(role.arity, term, self.program), answer(role.call, term, self.program)
        return Summary(VALUE, arity - 1, call)

    def _call(self, term: Node, role: roles.Call) -> Summary:
        called = self._summary(role.function(term)).called()
        return called if called.effect is ANY else called.after(self._plain(term, role).effect)

    def _choice(self, term: Node, role: roles.Choice) -> Summary:
        effect = self._plain(term, role).effect
        for branch in role.branches(term, self.program) if effect is not ANY else ():
            end = self._summary(branch.body)
            for _ in range(branch.applied_to):
                end = end.called()
            effect = max(effect, end.effect)
        return _PLAIN[effect]


def effects(program: Program) -> Effects:
    return program.analysis(Effects)
