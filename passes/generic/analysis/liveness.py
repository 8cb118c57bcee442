"""Which bindings a program needs.

A body is visited before its bindings. So a whole chain of bindings that only mention each other
is dead at once, as is a recursive group that nothing calls.
"""

from collections.abc import Callable
from typing import Any

from ....dialects.core import Node, Program
from ....dialects.roles import Group, Unpacking
from .effects import effects


class Liveness:
    """A subclass may add to `cases`, and follow what else a node that it `keep`s needs."""

    def __init__(self, program: Program) -> None:
        self.program, roles = program, program.dialect.roles
        self.variables: set[str] = set()
        """Those that live code mentions."""
        self.dead: set[int] = set()
        """The `id` of each binding, and of each member of a group, that can go."""
        self._waiting: dict[str, tuple[Node, list[Node]]] = {}
        """Each member that is not yet mentioned, with the mentioned ones of its group."""
        self._role_of = roles.of
        self._cases = self.cases()
        self.visit(program.root)
        self._cases = {}  # they refer to this object, which would keep the program from being freed

    def is_dead(self, binding: Node) -> bool:
        return id(binding) in self.dead

    def cases(self) -> dict[type[Node], Callable[[Any], None]]:
        roles = self.program.dialect.roles
        return {
            **dict.fromkeys(roles.variables, self._variable),
            **dict.fromkeys(roles.forms(Unpacking), self._binding),
            **dict.fromkeys(roles.forms(Group), self._group),
        }

    def is_pure(self, term: Node) -> bool:
        return effects(self.program).is_pure(term)

    def keep(self, binding: Node) -> None:
        """Called for each binding that stays."""

    def visit(self, node: Node) -> None:
        cases = self._cases
        (cases.get(node.__class__) or self.visit_children)(node)

    def visit_children(self, node: Node) -> None:
        cases = self._cases
        for child in node.subterms():
            if case := cases.get(type(child)):
                case(child)
            elif child.size > 1:
                self.visit_children(child)

    def _variable(self, variable: Any) -> None:
        self.variables.add(variable.name)
        if variable.name in self._waiting:
            member, mentioned = self._waiting.pop(variable.name)
            mentioned.append(member)

    def _binding(self, node: Node) -> None:
        role = self._role_of(node)
        if not isinstance(role, Unpacking):
            return self.visit_children(node)
        self.visit(role.body(node))
        bound = role.bound(node)
        is_unused = self.variables.isdisjoint(role.names(node))
        if is_unused and (not role.is_strict(node, self.program) or self.is_pure(bound)):
            return self.dead.add(id(node))
        self.keep(node)
        self.visit(bound)

    def _group(self, node: Node) -> None:
        role, mentioned = self._role_of(node), list[Node]()
        if not isinstance(role, Group):
            return self.visit_children(node)
        for member in role.members(node):
            evaluated = role.evaluated(member, self.program)
            if evaluated is None or self.is_pure(evaluated):
                self._waiting[member.name] = member, mentioned
            else:
                mentioned.append(member)
        self.visit(role.body(node))
        for member in mentioned:  # it grows on the way
            self.visit(member)
        self.dead.update([id(each) for each in role.members(node) if each.name in self._waiting])
        if not mentioned and not role.is_needed:
            self.dead.add(id(node))


def liveness(program: Program) -> Liveness:
    return program.analysis(Liveness)
