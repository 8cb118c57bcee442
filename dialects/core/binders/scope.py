"""The scope check that all dialects share. It also makes the binders unique.

It runs after every pass, so it is written for the common case: a name that is new stays as it is.
Each form has its part of the walk written out, as `_scoped` in forms/methods/binding.py.

Note "Closed code". Closure conversion makes each piece of code bind again the type variables
that it needs. Renamed apart, they would give each piece a copy of its own of every type. So
binders that are declared `shared` keep a name that only equal ones have had, with the same kind.
A table of kinds by name is then still right, and since the checker lets such code mention no
variable from outside, no type passes from the scope of one to that of another.
"""

from itertools import count, islice
from typing import Any, NamedTuple

from ..errors import suggestion
from ..forms.node import TERMS, TYPES, Binder, N, Node, recall, remember
from ..meaning.checker import LARGEST_REUSED, NESTING_RATIO, SMALLEST_REUSED, IllTyped
from .free import free_type_variables
from .names import Supply
from .renaming import Renaming


class Unbound(IllTyped):
    def __init__(self, namespace: int, name: str, node: Node, known: list[str]) -> None:
        what = "type variable" if namespace == TYPES else "variable"
        hint = suggestion(name, known[-_MOST_SUGGESTED:])
        super().__init__(f"scope error: {what} '{name}' is not bound{hint}", node)
        self.name = name


_MOST_SUGGESTED = 2000
_NONE: frozenset[str] = frozenset()
_Undo = list[tuple[int, str, str | None]]


class _Inside(NamedTuple):
    """The names in a function that has been through the check."""

    free: list[str]
    free_types: frozenset[str]
    bound: list[str]
    bound_types: list[str]
    shared: dict[str, Node]
    uses: list[str]


def _last(table: dict[str, int], earlier_length: int) -> list[str]:
    added = len(table) - earlier_length
    return list(islice(reversed(table), added))[::-1] if added else []


class Scoping:
    """A node of one of the forms `functions` is gone through once: see "Reuse" in checker.py."""

    Error = Unbound

    def __init__(self, functions: tuple[type[Node], ...] = ()) -> None:
        self.functions = frozenset(functions)
        self.entered: Node | None = None
        self._largest_noted = LARGEST_REUSED
        self.parameters: list[Any] = []
        """Each shared binder so far."""
        self.supply = Supply()
        self.taken = self.supply.taken[TERMS]
        self.shadowing: set[str] = set()
        """The new names of the binders that hide another."""
        self.shared: dict[str, Node] = {}
        """The shared binder that has each name."""
        self.uses: list[str] = []
        """The new name of each term variable, once for each time that it is used."""
        self.terms: dict[str, str] = {}
        """The new name of each term variable in scope."""
        self.plain_types: set[str] = set()
        """The type variables in scope that keep their names."""
        self._scope = self.terms, dict[str, str]()
        self._in_types = Renaming()
        """Holds the type variables whose names change, and renames them inside types."""

    def visit(self, node: N) -> N:
        return recall(node, "_scoped")(self)

    def function(self, node: Any) -> Any:
        inside: _Inside | None = node._scope
        if inside is not None and self._fits(inside):
            taken = self.taken
            for name in inside.bound:
                taken[name] = len(taken)
            if inside.bound_types or inside.shared:
                taken_types = self.supply.taken[TYPES]
                taken_types.update(zip(inside.bound_types, count(len(taken_types))))
                self.parameters += inside.shared.values()
            self.uses += inside.uses
            return node
        if not SMALLEST_REUSED <= node.size <= self._largest_noted:
            return self._entering(node)
        taken, taken_types = self.supply.taken
        terms, types, uses = len(taken), len(taken_types), len(self.uses)
        parameters = len(self.parameters)
        outer, self._largest_noted = self._largest_noted, node.size // NESTING_RATIO
        node = self._entering(node)
        self._largest_noted = outer
        bound, used = _last(taken, terms), self.uses[uses:]
        free = frozenset(used).difference(bound)
        remember(node, "_free_terms", free)
        shared = {parameter.name: parameter for parameter in self.parameters[parameters:]}
        bound_types = [name for name in _last(taken_types, types) if name not in shared]
        free_types = free_type_variables(node) if self._scope[TYPES] else _NONE
        remember(node, "_scope", _Inside([*free], free_types, bound, bound_types, shared, used))
        return node

    def _entering(self, node: Any) -> Any:
        self.entered = node
        result = node._scoped(self)
        self.entered = None
        return result

    def _fits(self, inside: _Inside) -> bool:
        """Whether a function can stand here with no name changed."""
        free, free_types, bound, bound_types, shared, _ = inside
        return (
            self.taken.keys().isdisjoint(bound)
            and list(map(self.terms.get, free)) == free
            and free_types <= self.plain_types
            and (not bound_types or self.supply.taken[TYPES].keys().isdisjoint(bound_types))
            and (not shared or shared.items() <= self.shared.items())
        )

    def unbound(self, variable: Any) -> Unbound:
        return Unbound(TERMS, variable.name, variable, list(self.terms))

    def in_type(self, type: N) -> N:
        free, scope = free_type_variables(type), self._scope[TYPES]
        if free <= self.plain_types:
            return type
        if not scope.keys() >= free:
            raise Unbound(TYPES, min(free - scope.keys()), type, list(scope))
        return self._in_types.visit(type)

    def renamed(self, namespace: int, taken: str) -> str:
        name = self.supply.claim(namespace, taken)
        if taken in self._scope[namespace]:
            self.shadowing.add(name)
        if namespace == TYPES:
            self._in_types.introduced[TYPES].add(name)
        return name

    def take(self, names: list[str]) -> bool:
        """Claim all these names of terms, if each is new."""
        taken = self.taken
        count = len(taken)
        for name in names:
            if name in taken:
                while len(taken) > count:
                    taken.popitem()
                return False
            taken[name] = len(taken)
        return True

    def choose(self, binders: list[Binder], node: Node) -> list[str]:
        names: list[str] = []
        for namespace, name in binders:
            taken = self.supply.taken[namespace]
            if name in taken:
                name = self.renamed(namespace, name)
            else:
                taken[name] = len(taken)
            names.append(name)
        return names

    def share(self, parameters: tuple[Any, ...]) -> list[str]:
        """Like `choose`, for the type parameters of closed code."""
        names: dict[str, None] = {}
        for parameter in parameters:
            name = parameter.name
            if self.shared.get(name) is not parameter or name in names:
                (name,) = self.choose([(TYPES, name)], parameter)
                self.shared[name] = parameter.set(name=name)
            names[name] = None
            self.parameters.append(self.shared[name])
        return list(names)

    def enter(self, binders: list[Binder], names: list[str]) -> _Undo:
        undo: _Undo = []
        for namespace, old in binders:
            scope, new = self._scope[namespace], names[len(undo)]
            undo.append((namespace, old, scope.get(old)))
            scope[old] = new
            if namespace == TYPES:
                self._follow(old, new)
        return undo

    def leave(self, undo: _Undo) -> None:
        for namespace, old, outer in reversed(undo):
            if outer is None:
                del self._scope[namespace][old]
            else:
                self._scope[namespace][old] = outer
            if namespace == TYPES:
                self._follow(old, outer)

    def _follow(self, old: str, new: str | None) -> None:
        """Note what a type variable is now called; None if it is out of scope."""
        replacements = self._in_types.replacements[TYPES]
        if new == old:
            self.plain_types.add(old)
        else:
            self.plain_types.discard(old)
        if new is not None and new != old:
            replacements[old] = new
        elif replacements:
            replacements.pop(old, None)
