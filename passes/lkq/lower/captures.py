"""What each piece of code must capture: the paper's `fvs`, less what costs nothing to remake.

Note "Remade closures". A function that captures nothing is never captured itself: its closure
is made where it is used. So is that of a recursive function, from the environment that its group
shares, which is captured in its place. No closure then has to point to itself.

A use spreads outwards only until it meets code that has the name already, so the analysis takes
time in proportion to the environments that it finds.
"""

from collections import defaultdict

from ....dialects.core import Type, free_type_variables
from ....dialects.core.forms.node import TERMS, TYPES
from ...core import Rewrite
from .scopes import Scope, Scopes


class Captures:
    """With `remake_called`, every function that is called by name has its closure remade."""

    def __init__(self, scopes: Scopes, rewrite: Rewrite, remake_called: bool) -> None:
        self.scopes = scopes
        self.variables: defaultdict[Scope, set[str]] = defaultdict(set)
        self.types: defaultdict[Scope, set[str]] = defaultdict(set)
        self.environments: dict[Scope, str] = {}
        """The name of the environment of each piece of code."""
        self._sharing: set[Scope] = set()
        self._typing = rewrite.program.typing
        for scope in dict.fromkeys(scopes.inside.values()):
            if scope.merged_into is None:
                self.environments[scope] = rewrite.fresh("env")
                is_called = not scopes.called.keys().isdisjoint(scope.names)
                if scope.is_recursive or (remake_called and is_called):
                    self._sharing.add(scope)
        self._pending: list[Scope] = []
        self._spread_variables()
        self._spread_types()

    def remade_from(self, name: str) -> Scope | None:
        """The group that defines this name, if its closure is made where it is used."""
        scope = self._group_of(name)
        if scope in self.environments and (scope in self._sharing or not self.variables[scope]):
            return scope
        return None

    def is_shared(self, scope: Scope) -> bool:
        """Whether other code captures its environment, in place of its closures."""
        return scope in self._sharing

    def _group_of(self, name: str) -> Scope | None:
        scope = self.scopes.inside.get(name)
        return scope if scope and scope.names else None

    def _spread_variables(self) -> None:
        homes, uses = self.scopes.homes, self.scopes.uses
        for namespace, name in list(uses):
            if namespace == TERMS and self._group_of(name) is None:
                self._capture(name, uses[TERMS, name], homes[TERMS, name])
        while self._pending:
            group = self._pending.pop()
            for name in group.names:
                held = self.environments[group] if group in self._sharing else name
                self._capture(held, uses[TERMS, name], homes[TERMS, name], group)

    def _capture(
        self, name: str, users: list[Scope], home: Scope, own: Scope | None = None
    ) -> None:
        home = home.code()
        for user in users:
            code = user.code()
            while code.parent and code not in (home, own) and name not in self.variables[code]:
                if not self.variables[code]:
                    self._pending.append(code)
                self.variables[code].add(name)
                code = code.parent.code()

    def _spread_types(self) -> None:
        homes, uses = self.scopes.homes, self.scopes.uses
        scopes = dict.fromkeys(self.scopes.inside.values())
        wanted = [(name, scope) for scope in scopes for name in scope.types]
        for code, captured in self.variables.items():
            types = [type for name in captured for type in self._types_in(name)]
            wanted += [(free, code) for free in set[str]().union(*map(free_type_variables, types))]
        while wanted:
            name, user = wanted.pop()
            code = user.code()
            if name in self.types[code] or not code.parent or code is homes[TYPES, name].code():
                continue
            self.types[code].add(name)
            remade = [each for each in code.names if self.remade_from(each)]
            wanted += [(name, user) for each in remade for user in uses[TERMS, each]]
            wanted.append((name, code.parent))

    def _types_in(self, name: str) -> list[Type]:
        """None for a shared environment, whose type variables come with the uses of its code."""
        if name in self._typing.variables:
            return [self._typing.variables[name]]
        return [parameter.type for parameter in self.scopes.continuations.get(name, ())]
