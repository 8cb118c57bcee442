"""Substitution, freshening and α-equivalence: three policies for one walk under binders."""

from collections.abc import Mapping
from typing import Any

from ..forms.node import TERMS, TYPES, Binder, N, Node, TypeLevel, recall, remember
from ..text.tokens import without_unique
from .free import free_names, free_type_variables
from .names import Supply

# What a variable becomes: another name, or a node.
Replacement = str | Node
_Undo = list[tuple[dict[str, Replacement], str, Replacement | None]]


class Renaming:
    """Replaces variables. A binder is renamed only where it would capture."""

    def __init__(self) -> None:
        self.replacements: tuple[dict[str, Replacement], dict[str, Replacement]] = ({}, {})
        self.introduced: tuple[set[str], set[str]] = (set(), set())
        """The names that the replacements mention, which no binder may capture."""
        self._types: dict[tuple[Any, ...], Any] = {}

    def visit(self, node: N) -> N:
        shape = node.shape
        if shape.variable is not None:
            return self.variable(node, shape.variable)
        if isinstance(node, TypeLevel):
            return self.type_level(node)
        return node.rebind(self) if shape.binders else node.map(self.visit)

    def variable(self, node: Any, namespace: int) -> Any:
        replacement = self.replacements[namespace].get(node.name, node)
        return node.set(name=replacement) if isinstance(replacement, str) else replacement

    def type_level(self, node: N) -> N:
        replacements, free = self.replacements[TYPES], free_type_variables(node)
        return node if replacements.keys().isdisjoint(free) else self.shared(node, free)

    def shared(self, node: N, free: frozenset[str]) -> N:
        """Visit a type once for each meaning of its variables, so that it stays shared."""
        replacements = self.replacements[TYPES]
        key = (node, *[replacements.get(name) for name in free])
        result = self._types.get(key)
        if result is None:
            is_binding = node.shape.binders and self.is_disturbed_by(node)
            result = self._types[key] = node.rebind(self) if is_binding else node.map(self.visit)
        return result

    def is_disturbed_by(self, type: Node) -> bool:
        """Whether the binders of a type need attention. Most hide nothing and capture nothing."""
        for _, name in type.bound_names():
            if name in self.replacements[TYPES] or name in self.introduced[TYPES]:
                return True
        return False

    def choose(self, binders: list[Binder], node: Node) -> list[str]:
        """The names that the binders of `node` are to have."""
        return [
            self._uncapturing(namespace, name, node) if name in self.introduced[namespace] else name
            for namespace, name in binders
        ]

    def _uncapturing(self, namespace: int, name: str, node: Node) -> str:
        introduced = self.introduced[namespace]
        nearby = {bound for _, bound in node.bound_names()}
        nearby.update(free_names(node, namespace))
        base, unique = without_unique(name), 1
        while (name := f"{base}-{unique}") in introduced or name in nearby:
            unique += 1
        introduced.add(name)
        return name

    def enter(self, binders: list[Binder], names: list[str]) -> _Undo:
        undo: _Undo = []
        for (namespace, old), new in zip(binders, names):  # noqa: B905
            replacements = self.replacements[namespace]
            if old != new:
                undo.append((replacements, old, replacements.get(old)))
                replacements[old] = new
            elif old in replacements:
                undo.append((replacements, old, replacements.pop(old)))
        return undo

    def leave(self, undo: _Undo) -> None:
        for replacements, name, previous in reversed(undo):
            if previous is None:
                del replacements[name]
            else:
                replacements[name] = previous


class _Substitution(Renaming):
    def __init__(self) -> None:
        super().__init__()
        self._plain_types: dict[Node, Any] = {}

    def in_type(self, node: Any) -> Any:
        """A short cut for a whole type, taken as long as its binders disturb nothing."""
        replacements, shape = self.replacements[TYPES], node.shape
        if shape.variable is not None:
            return replacements.get(node.name, node)
        if replacements.keys().isdisjoint(free_type_variables(node)):
            return node
        result = self._plain_types.get(node)
        if result is None:
            if shape.binders and self.is_disturbed_by(node):
                return self.visit(node)
            result = self._plain_types[node] = node.map(self.in_type)
        return result

    def in_term(self, node: Any) -> Any:
        """The same short cut for a term, where only term variables are replaced."""
        replacements, free, shape = self.replacements[TERMS], node._free_terms, node.shape
        if shape.variable == TERMS:
            return replacements.get(node.name, node)
        if free is not None and replacements.keys().isdisjoint(free):
            return node
        for namespace, name in node.bound_names() if shape.binders else ():
            if name in replacements or name in self.introduced[namespace]:
                return self.visit(node)
        return node.map(self.in_term)

    def visit(self, node: N) -> N:
        if not isinstance(node, TypeLevel) and not self.replacements[TYPES]:
            free = recall(node, "_free_terms")
            if free is not None and self.replacements[TERMS].keys().isdisjoint(free):
                return node
        return Renaming.visit(self, node)


def substitute(node: N, *replacements: Mapping[str, Node]) -> N:
    """Replace free variables, all at once and without capture.

    A replacement that is a type is for a type variable, and any other for a term variable.
    A term and a type may have one name, so several mappings can be given.
    """
    walker = _Substitution()
    for mapping in replacements:
        for name, replacement in mapping.items():
            is_type = isinstance(replacement, TypeLevel)
            walker.replacements[TYPES if is_type else TERMS][name] = replacement
            walker.introduced[TYPES].update(free_names(replacement, TYPES))
            if not is_type:
                walker.introduced[TERMS].update(free_names(replacement, TERMS))
    if not any(walker.replacements):
        return node
    in_term = walker.visit if walker.replacements[TYPES] else walker.in_term
    result: Any = walker.in_type(node) if isinstance(node, TypeLevel) else in_term(node)
    return result


class Freshening(Renaming):
    """Gives every binder outside a type a name of its own."""

    def __init__(self, supply: Supply) -> None:
        super().__init__()
        self.supply = supply
        self.old_names: tuple[dict[str, str], dict[str, str]] = ({}, {})
        """For terms and for types: what each new name was."""

    def choose(self, binders: list[Binder], node: Node) -> list[str]:
        if isinstance(node, TypeLevel):
            return super().choose(binders, node)
        names: list[str] = []
        for namespace, old in binders:
            new = self.supply.claim(namespace, old)
            names.append(new)
            if new is not old:
                self.introduced[namespace].add(new)
                self.old_names[namespace][new] = old
        return names


def freshen(node: N, supply: Supply | None = None) -> N:
    """Rename binders so that no two have one name, nor a name that `supply` has given out.

    A given supply must already hold the free variables of `node`.
    """
    if supply is None:
        supply = Supply()
        for namespace in (TERMS, TYPES):
            for name in sorted(free_names(node, namespace)):
                supply.claim(namespace, name)
    return Freshening(supply).visit(node)


class _Canonical(Renaming):
    """Names a binder in a term by its rank, and one in a type by the size of that type.

    The size does not depend on the context, so a shared type is renamed once; and it falls on
    the way in, so no name captures another. No program can spell these names.
    """

    def __init__(self) -> None:
        super().__init__()
        self._count = 0

    def is_disturbed_by(self, type: Node) -> bool:
        return True

    def type_level(self, node: N) -> N:
        free = free_type_variables(node)
        if not self.replacements[TYPES].keys().isdisjoint(free):
            return self.shared(node, free)
        if recall(node, "_canonical") is None:
            remember(node, "_canonical", self.shared(node, free))
        return recall(node, "_canonical")

    def choose(self, binders: list[Binder], node: Node) -> list[str]:
        if isinstance(node, TypeLevel):
            return [f"`{node.size:x}.{index}" for index in range(len(binders))]
        self._count += len(binders)
        return [f"`{self._count - index}" for index in range(len(binders))]


def canonical(node: N) -> N:
    """The one representative of the α-equivalence class of `node`; useful as a key."""
    known: N | None = getattr(node, "_canonical", None)
    return known or _Canonical().visit(node)


def alpha_equivalent(one: Node, other: Node) -> bool:
    """Whether the two differ at most in the names of their binders."""
    if one is other:
        return True
    alike = one.size == other.size and one.form_bits == other.form_bits
    return alike and canonical(one) == canonical(other)


def unused_type_name(wanted: str, *beneath: Node) -> str:
    """A name for a binder inside a type, which captures nothing in the nodes beneath it."""
    name, unique = wanted, 0
    while any(name in free_type_variables(node) for node in beneath):
        unique += 1
        name = f"{wanted}-{unique}"
    return name
