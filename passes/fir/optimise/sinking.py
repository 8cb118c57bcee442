"""The innermost branch to which each pure binding can sink, without going under a λ."""

from collections import defaultdict
from functools import reduce
from typing import Any

from ....dialects.core import Node
from ....dialects.fir import Binding, Lambda, Let, NonStrictLet, TypeAbs, Var
from ...core import Rewrite
from ..analysis.choices import view
from ..analysis.purity import Purity
from ..blocks import Block
from ..dialects import Group
from ..features import is_function
from .regions import Region


class Sinking:
    """A branch is known by the `id` of its choice, and its index."""

    def __init__(self, rewrite: Rewrite) -> None:
        self._rewrite = rewrite
        self._users: dict[str, Region] = {}
        """For each variable, the innermost region with all its uses."""
        self.targets: dict[int, Any] = {}
        """The branch of each binding that moves, by its `id`."""
        self.arriving = defaultdict[Any, Block](Block)
        """The bindings that are on their way to each branch."""
        self._visit(rewrite.program.root, Region())

    def _visit(self, node: Any, region: Region) -> None:
        if isinstance(node, Var):
            self._users[node.name] = region.around(self._users.get(node.name, region))
        elif isinstance(node, Let | Group):
            self._visit(node.body, region)  # first, so that a binding can follow those that use it
            target = self._home(node, region)
            if target is not region:
                self.targets[id(node)] = target.place
            for child in node.subterms()[:-1]:
                self._visit(child, target)
        elif choice := view(node, self._rewrite):
            self._visit(choice.scrutinee, region)
            for index, branch in enumerate(choice.branches):
                self._visit(branch.body, Region(region, (id(node), index)))
        else:
            for index, child in enumerate(node.subterms()):
                self._visit(child, Region(region) if _is_delayed(node, index) else region)

    def _home(self, let: Let | Group, region: Region) -> Region:
        """The branch that a binding moves to, or the region that it is in."""
        if isinstance(let, Let):
            names, is_pure = [let.name], self._rewrite.once(Purity).holds(let.bound)
        else:
            names = [each.name for each in let.bindings]
            is_pure = all(map(is_function, let.bindings))
        used = [self._users[name] for name in names if name in self._users]
        if not (used and is_pure):
            return region
        return reduce(Region.around, used).innermost(lambda each: each.delays <= region.delays)


def _is_delayed(parent: Node, index: int) -> bool:
    return isinstance(parent, Lambda | TypeAbs | Binding | NonStrictLet) and index == 0
