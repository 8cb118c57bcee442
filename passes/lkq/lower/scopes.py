"""Which parts of an LKQ program become code of their own, and who uses what in them.

Note "Join points that escape". A group of join points stays as it is if all that happens to it
is jumps from the code that defines it. One that is given to a call, or jumped to from a call's
continuation, needs a closure, since that will be other code.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from dataclasses import dataclass, field
from typing import Any

from ....dialects.core import Program, TypeLevel, free_type_variables, free_variables
from ....dialects.core.forms.node import TERMS, Binder
from ....dialects.lkq import Call, Function, Functions, Joins, Jump, Let, Main, Then, Var
from ...generic.analysis.call_graph import components, references

_NOTED = (Jump, Call, Function, Main)


@dataclass(slots=True, eq=False)
class Scope:
    """The inside of the main program, of a continuation, or of a group of definitions."""

    parent: Scope | None
    names: list[str] = field(default_factory=list[str])
    """What the group defines."""
    types: set[str] = field(default_factory=set[str])
    """The type variables that are mentioned in it, and not only in a scope within."""
    is_recursive: bool = False
    merged_into: Scope | None = None
    """For join points that do not escape: a scope that is part of the same code."""

    def code(self) -> Scope:
        """The outermost scope that is part of the same code."""
        if self.merged_into is None:
            return self
        self.merged_into = self.merged_into.code()
        return self.merged_into


def in_components(group: Functions | Joins) -> Functions | Joins:
    """Nested groups whose members all reach each other, and so may share an environment."""
    members = group.definitions
    if len(members) < 2:
        return group
    found = components(references([each.name for each in members], map(free_variables, members)))
    nested: Any = group.body
    for component in reversed(found):
        nested = group.set(definitions=[members[index] for index in component], body=nested)
    return nested


class Scopes:
    """A call of a function in `in_place` is not made, so its continuation is no code."""

    def __init__(self, program: Program, in_place: frozenset[str] = frozenset()) -> None:
        self.in_place = in_place
        self.inside: dict[str, Scope] = {}
        """By the name of a definition, or of the parameter of a call's continuation."""
        self.homes: dict[Binder, Scope] = {}
        """Where each name is bound."""
        self.uses: defaultdict[Binder, list[Scope]] = defaultdict(list)
        self.called: Counter[str] = Counter()
        """How often each name is called or jumped to."""
        self.continuations: dict[str, tuple[Any, ...]] = {}
        """The parameters of each named continuation."""
        self._given_to_calls: set[str] = set()
        self._visit(program.root, Scope(None))

    def is_in_place(self, call: Call) -> bool:
        return call.function.name in self.in_place and isinstance(call.continuation, Then)

    def _visit(self, node: Any, scope: Scope) -> None:
        form = node.__class__
        if form is Var:
            self.uses[TERMS, node.name].append(scope)
        elif form is Let:
            self.homes[TERMS, node.name] = scope
            self._visit(node.bound, scope)
            self._visit(node.body, scope)
        elif form is Functions or form is Joins:
            self._group(in_components(node), scope)
        elif form is Call and self.is_in_place(node):
            self.homes[TERMS, node.continuation.parameter.name] = scope
            for child in (*node.types, *node.arguments, node.continuation.body):
                self._visit(child, scope)
        elif isinstance(node, TypeLevel):
            scope.types |= free_type_variables(node)
        else:
            if form is Then:
                scope = self.inside[node.parameter.name] = Scope(scope)
            elif form in _NOTED:
                self._note(node)
            for binder in node.bound_names() if node.shape.binders else ():
                self.homes[binder] = scope
            for child in node.children():
                self._visit(child, scope)

    def _note(self, node: Jump | Call | Function | Main) -> None:
        if isinstance(node, Jump):
            self.called[node.target.name] += 1
        elif isinstance(node, Call):
            self.called[node.function.name] += 1
            if isinstance(node.continuation, Var):
                self._given_to_calls.add(node.continuation.name)
        else:
            self.continuations[node.exit.name] = (node.exit,)

    def _group(self, group: Functions | Joins, outside: Scope) -> None:
        scope = Scope(outside, [definition.name for definition in group.definitions])
        for name in scope.names:
            self.inside[name], self.homes[TERMS, name] = scope, outside
        for definition in group.definitions:
            self._visit(definition, scope)
        scope.is_recursive = any((TERMS, name) in self.uses for name in scope.names)
        self._visit(group.body, outside)
        if isinstance(group, Joins):
            self.continuations.update({each.name: each.parameters for each in group.definitions})
            users = [use.code() for name in scope.names for use in self.uses[TERMS, name]]
            is_local = all(user is scope or user is outside for user in users)
            if is_local and self._given_to_calls.isdisjoint(scope.names):
                scope.merged_into = outside
