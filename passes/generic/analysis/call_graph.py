"""Which named functions mention which, and the components of such a graph."""

from collections.abc import Iterable, Sequence
from functools import cached_property

from ....dialects.core import Node, Program, free_variables
from ....dialects.core.forms.node import TERMS
from ....dialects.roles import Function, Group
from .variables import definitions


class CallGraph:
    """A function that another only passes on counts too, since whoever gets it may call it."""

    def __init__(self, program: Program) -> None:
        roles, rank = program.dialect.roles, program.names.taken[TERMS]
        members = {
            field.holds
            for form, group in roles.having(Group)
            for field in form.shape.fields
            if field.name == group.members_field
        }
        self.functions: dict[str, Node] = {
            name: bound
            for name, bound in program.analysis(definitions).items()
            if type(bound) in members or isinstance(roles.of(bound), Function)
        }
        self.callees: dict[str, list[str]] = {
            name: sorted(self.functions.keys() & free_variables(bound), key=rank.__getitem__)
            for name, bound in self.functions.items()
        }

    @cached_property
    def components(self) -> list[list[str]]:
        """The strongly connected components, each after those that it calls."""
        names = list(self.callees)
        found = components(references(names, self.callees.values()))
        return [[names[index] for index in component] for component in found]

    @cached_property
    def recursive(self) -> frozenset[str]:
        """The functions that may call themselves."""
        cycles = [c for c in self.components if len(c) > 1 or c[0] in self.callees[c[0]]]
        return frozenset([name for cycle in cycles for name in cycle])


def call_graph(program: Program) -> CallGraph:
    return program.analysis(CallGraph)


def references(names: Sequence[str], mentions: Iterable[Iterable[str]]) -> list[list[int]]:
    """For each member, the positions in `names` of those that it mentions."""
    positions = {name: position for position, name in enumerate(names)}
    return [sorted(positions[name] for name in each if name in positions) for each in mentions]


def components(edges: Sequence[Sequence[int]]) -> list[list[int]]:
    """The strongly connected components, each after those that it needs (Tarjan's algorithm)."""
    found: list[list[int]] = []
    stack: list[int] = []
    lowest: dict[int, int] = {}
    finished = len(edges)

    def visit(member: int) -> None:
        height = lowest[member] = len(stack)
        stack.append(member)
        for needed in edges[member]:
            if needed not in lowest:
                visit(needed)
            lowest[member] = min(lowest[member], lowest[needed])
        if lowest[member] == height:
            found.append(sorted(stack[height:]))
            lowest.update(dict.fromkeys(found[-1], finished))
            del stack[height:]

    for member in range(len(edges)):
        if member not in lowest:
            visit(member)
    return found
