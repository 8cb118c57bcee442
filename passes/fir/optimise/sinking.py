"""The innermost branch to which each pure binding can sink, without going under a λ."""

from collections import defaultdict
from functools import reduce
from typing import Any

from ....dialects.core import Node, Term, free_variables
from ....dialects.core.forms.shape import bits_of
from ....dialects.fir import Binding, Case, Lambda, Let, LetRec, NonStrictLet, TypeAbs, Var
from ....dialects.fomega_plus import Function, Match, Recursive
from ....dialects.roles import Effect
from ...core import Rewrite
from ...generic.analysis.effects import effects
from ..analysis.choices import view
from ..analysis.datatypes import Datatypes
from ..blocks import Block
from ..dialects import Group
from ..features import is_function
from .regions import Region

_WITH_REGIONS = bits_of((Let, NonStrictLet, LetRec, Recursive, Case, Match, Lambda, TypeAbs))


class Sinking:
    """A branch is known by the `id` of its choice, and its index."""

    def __init__(self, rewrite: Rewrite) -> None:
        self._rewrite, self._effects = rewrite, effects(rewrite.program)
        self._has_matchers = bool(rewrite.once(Datatypes).matchers)
        self._keeps_space: bool = rewrite.options["keep_space"]
        self._users: dict[str, Region] = {}
        """For each variable, the innermost region with all its uses."""
        self.targets: dict[int, Any] = {}
        """The branch of each binding that moves, by its `id`."""
        self.arriving = defaultdict[Any, Block](Block)
        """The bindings that are on their way to each branch."""
        self._visit(rewrite.program.root, Region(), 0)
        self.choices = {choice for choice, _ in self.targets.values()}
        """The `id` of each choice that gains a binding."""

    def _visit(self, node: Any, region: Region, calls: int) -> None:
        if isinstance(node, Var):
            self._note_use(node.name, region)
        elif isinstance(node, (Let, Group)):
            heads = node.subterms()[:-1]
            # The body goes first, so that a binding can follow those that use it.
            self._visit(node.body, region, calls + any([self._may_call(each) for each in heads]))
            target = self._home(node, region, calls)
            if target is not region:
                self.targets[id(node)] = target.place
            for child in heads:
                self._visit(child, target, max(calls, target.calls))
        elif choice := view(node, self._rewrite):
            self._visit(choice.scrutinee, region, calls)
            calls += self._may_call(choice.scrutinee)
            for index, branch in enumerate(choice.branches):
                self._visit(branch.body, Region(region, (id(node), index), calls), calls)
        elif not node.form_bits & _WITH_REGIONS and not self._has_matchers:
            for name in free_variables(node):
                self._note_use(name, region)
        else:
            children = node.subterms()
            for index, child in enumerate(children):
                inner = Region(region, calls=calls) if _is_delayed(node, index) else region
                self._visit(child, inner, calls)
                calls += index + 1 < len(children) and self._may_call(child)

    def _note_use(self, name: str, region: Region) -> None:
        self._users[name] = region.around(self._users.get(name, region))

    def _may_call(self, node: Any) -> bool:
        term = node.bound if isinstance(node, (Binding, Function)) else node
        return self._keeps_space and isinstance(term, Term) and self._effects.of(term) is Effect.ANY

    def _home(self, let: Let | Group, region: Region, calls: int) -> Region:
        """The branch that a binding moves to, or the region that it is in."""
        if isinstance(let, Let):
            names, is_pure = [let.name], self._effects.is_pure(let.bound)
        else:
            names = [each.name for each in let.bindings]
            is_pure = all(map(is_function, let.bindings))
        used = [self._users[name] for name in names if name in self._users]
        if not (used and is_pure):
            return region
        home = reduce(Region.around, used).innermost(lambda each: each.delays <= region.delays)
        is_work = isinstance(let, Let) and not self._effects.is_value(let.bound)
        return home.innermost(lambda each: each.calls <= calls) if is_work else home


def _is_delayed(parent: Node, index: int) -> bool:
    return isinstance(parent, (Lambda, TypeAbs, Binding, NonStrictLet)) and index == 0
