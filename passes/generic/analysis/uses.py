"""How often, and where, each variable is used."""

from collections import Counter
from collections.abc import Iterable
from typing import Any

from ....dialects.core import Node, Program
from ....dialects.roles import Call, Choice, Declaration, Unpacking
from ....dialects.roles.computations import term_names
from .effects import effects


class Uses:
    def __init__(self, program: Program) -> None:
        self._program, self._roles = program, program.dialect.roles
        self._order = effects(program).order
        self.counts: Counter[str] = program.uses
        self.calls: Counter[str] = Counter()
        """How often each variable is the function of a call."""
        self.repeated: set[str] = set()
        """Those with a use that may run many times for one run of its binder."""
        self._depths: dict[str, int] = {}
        self._visit(program.root, 0)

    def _visit(self, node: Any, depth: int) -> None:
        """`depth` counts the places around the node that may run many times."""
        if node.__class__ in self._roles.variables:
            if depth != self._depths.get(node.name):
                self.repeated.add(node.name)
            return
        role = self._roles.of(node)
        if isinstance(role, Call) and role.function(node).__class__ in self._roles.variables:
            self.calls[role.function(node).name] += 1
        if isinstance(role, Unpacking):
            self._visit(role.bound(node), depth + (not role.is_strict(node, self._program)))
            self._enter(role.names(node), role.body(node), depth)
        elif isinstance(role, Choice):
            self._visit(role.scrutinee(node), depth)
            for branch in role.branches(node, self._program):
                self._enter(branch.names, branch.body, depth)
        else:
            once = [role.body(node)] if isinstance(role, Declaration) else self._order(node)
            self._depths.update(dict.fromkeys(term_names(node), depth + (not once)))
            run_once = Counter(map(id, once))  # one node may stand in several places
            for child in node.subterms():
                run_once[id(child)] -= 1
                self._visit(child, depth + (run_once[id(child)] < 0))

    def _enter(self, names: Iterable[str], body: Node, depth: int) -> None:
        self._depths.update(dict.fromkeys(names, depth))
        self._visit(body, depth)


def uses(program: Program) -> Uses:
    return program.analysis(Uses)
