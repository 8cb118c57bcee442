"""The groups of functions that always return to one continuation, and where that is in scope."""

from collections import defaultdict
from dataclasses import dataclass, field
from typing import Any

from ....dialects.core import Program, free_type_variables
from ....dialects.fomega import same_type
from ....dialects.lkq import Call, Function, Functions, Joins, Main, Serious, Var


@dataclass(slots=True, eq=False)
class Group:
    node: Functions
    rank: int
    """How many continuations were bound before it."""
    entries: list[Call] = field(default_factory=list[Call])
    """The calls from outside the group."""
    own_calls: list[Call] = field(default_factory=list[Call])
    is_refused: bool = False


class Returns:
    def __init__(self, program: Program) -> None:
        self.functions: set[str] = set()
        """Those that can be join points."""
        self.sites: defaultdict[int, list[Group]] = defaultdict(list)
        """By the `id` of a serious term, the groups that are to be defined around it."""
        self._groups: dict[str, Group] = {}
        self._scopes: dict[str, tuple[int, Serious]] = {}
        """The rank of each continuation, and the term that it is bound over."""
        self._open: dict[str, int] = {}
        """The functions and continuations whose definitions are being visited."""
        self._visit(program.root)
        for group in dict.fromkeys(self._groups.values()):
            if not group.is_refused and _has_one_type(group) and (site := self._site(group)):
                self.sites[id(site)].append(group)
                self.functions.update([function.name for function in group.node.definitions])

    def _visit(self, node: Any) -> None:
        form = node.__class__
        if form is Var:
            if node.name in self._groups:
                self._groups[node.name].is_refused = True
        elif form is Call:
            self._call(node)
        elif form is Functions or form is Joins:
            self._definitions(node)
        elif node.size > 1:
            if form is Function or form is Main:
                self._scopes[node.exit.name] = (len(self._scopes), node.body)
            for child in node.subterms():
                self._visit(child)

    def _definitions(self, node: Functions | Joins) -> None:
        names, rank = [definition.name for definition in node.definitions], len(self._scopes)
        if isinstance(node, Functions):
            self._groups.update(dict.fromkeys(names, Group(node, rank)))
        else:
            self._scopes.update(dict.fromkeys(names, (rank, node.body)))
        self._open.update(dict.fromkeys(names, rank))
        for definition in node.definitions:
            self._visit(definition)
        for name in names:
            del self._open[name]
        self._visit(node.body)

    def _call(self, call: Call) -> None:
        group, then = self._groups.get(call.function.name), call.continuation
        if group and call.function.name in self._open:
            group.own_calls.append(call)
        elif group:
            group.entries.append(call)
            # A loop's continuation is not in scope around its own definition.
            if isinstance(then, Var) and self._open.get(then.name, -1) >= group.rank:
                group.is_refused = True
        for child in (*call.arguments, then):
            self._visit(child)

    def _site(self, group: Group) -> Serious | None:
        exits = {function.exit.name for function in group.node.definitions}
        if not all(_returns_to(call) in exits for call in group.own_calls):
            return None
        if len(group.entries) == 1:
            return group.entries[0]
        targets = {_returns_to(call) for call in group.entries}
        if len(targets) != 1 or (target := targets.pop()) is None:
            return None
        rank, scope = self._scopes[target]
        return group.node if rank < group.rank else scope


def _returns_to(call: Call) -> str | None:
    return call.continuation.name if isinstance(call.continuation, Var) else None


def _has_one_type(group: Group) -> bool:
    """A join point takes no types, and the whole group will have one continuation."""
    functions: tuple[Function, ...] = group.node.definitions
    if any(function.variables for function in functions):
        given = {call.types for call in [*group.entries, *group.own_calls]}
        is_closed = not any(free_type_variables(type) for types in given for type in types)
        return len(functions) == len(given) == 1 and is_closed
    return all(same_type(each.exit.type, functions[0].exit.type) for each in functions)
