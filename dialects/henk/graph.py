"""Expressions as a graph, in which equal ones are one node (*Henk*, §3.8).

Note "Shared expressions". The types that the checker finds are ordinary expressions, with every
variable annotated and every `let` unfolded. As trees they can be astronomical. So they are all
made through one `Graph`, where `is` compares them and work on one is remembered by its `id`.
"""

from collections.abc import Mapping
from typing import Any

from ..core import IllTyped, LimitError, Node, Term, free_variables
from ..core.binders.renaming import Renaming
from ..core.forms.node import TERMS, N
from .syntax import ANONYMOUS, Annotated, Apply, Lambda, Pi, Var

MOST_WORK = 200_000


class GaveUp(IllTyped, LimitError):
    """Conversion found neither that two types are equal nor that they differ."""

    def __init__(self) -> None:
        super().__init__(
            f"type error: gave up evaluating a type: it may unfold a recursion that never ends\n"
            f"  the limit is {MOST_WORK:,} steps"
        )


class Graph:
    def __init__(self) -> None:
        self._nodes: dict[tuple[Any, ...], Any] = {}
        self._ids: set[int] = set()
        self._instances: dict[tuple[int, int], Term] = {}
        self._work = 0

    def allow_work(self) -> None:
        """Start a new question, with a whole allowance of steps."""
        self._work = 0

    def spend(self, steps: int = 1) -> None:
        self._work += steps
        if self._work > MOST_WORK:
            raise GaveUp

    def share(self, node: Any) -> Any:
        """The graph's own copy of a node whose children are in the graph."""
        is_binder = node.__class__ is Pi or node.__class__ is Lambda
        if is_binder and node.name != ANONYMOUS and node.name not in free_variables(node.body):
            node = node.set(name=ANONYMOUS)
        key = (node.__class__, *[_identity(value) for value in node.values()])
        found = self._nodes.get(key)
        if found is None:
            # One node stands for many places, so it has no position.
            found = self._nodes[key] = node if node.at is None else node.located(None)
            self._ids.add(id(found))
            free_variables(found)  # cached now, while its children's are at hand
        return found

    def adopt(self, node: Any) -> Any:
        """The graph's own copy of any node."""
        copies: dict[int, Any] = {}

        def copy(node: Any) -> Any:
            if id(node) in self._ids:
                return node
            if id(node) not in copies:
                copies[id(node)] = self.share(node.map(copy))
            return copies[id(node)]

        return copy(node)

    def variable(self, name: str, type: Term) -> Term:
        return self.share(Annotated(self.share(Var(name)), type))

    def apply(self, function: Term, *arguments: Term) -> Term:
        for argument in arguments:
            function = self.share(Apply(function, argument))
        return function

    def instantiate(self, abstraction: Lambda | Pi, argument: Term) -> Term:
        """The body of a λ or a Π, at an argument."""
        if abstraction.name == ANONYMOUS:
            return abstraction.body
        key = (id(abstraction), id(argument))
        if key not in self._instances:
            self._instances[key] = self.substitute(abstraction.body, {abstraction.name: argument})
        return self._instances[key]

    def substitute(self, node: Term, replacements: Mapping[str, Term]) -> Term:
        return _Substitution(self, replacements).visit(node)


def _identity(value: Any) -> Any:
    if value.__class__ is tuple:
        return tuple([id(child) for child in value])
    return id(value) if isinstance(value, Node) else value


class _Substitution(Renaming):
    """Visits a node once for each meaning of its variables, so that it stays shared."""

    def __init__(self, graph: Graph, replacements: Mapping[str, Term]) -> None:
        super().__init__()
        self.graph = graph
        self.replacements[TERMS].update(replacements)
        for replacement in replacements.values():
            self.introduced[TERMS].update(free_variables(replacement))
        self._done: dict[tuple[Any, ...], Any] = {}

    def visit(self, node: N) -> N:
        replacements, free = self.replacements[TERMS], free_variables(node)
        if replacements.keys().isdisjoint(free):
            return node
        replacement: Any = replacements.get(node.name) if isinstance(node, Annotated) else None
        if isinstance(replacement, Node):
            return replacement  # pyright: ignore[reportReturnType]
        meanings = [
            (name, value if isinstance(value, str) else None)
            for name, value in replacements.items()
            if name in free
        ]
        key = (id(node), *meanings)
        if key not in self._done:
            self.graph.spend()
            self._done[key] = self.graph.share(Renaming.visit(self, node))
        return self._done[key]
