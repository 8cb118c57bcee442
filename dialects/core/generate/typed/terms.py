"""Terms of a wanted type, built from the instances of a dialect's typing rules."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from ...errors import InputError
from ...forms.node import TERMS, Node, TypeLevel
from ..choices import Choices
from .rules import Instance, Premise
from .skeletons import is_leaf

Context = Mapping[str, Any]
_NAMES = "xyzfgnk"  # few, so that they shadow each other
_NEVER = 1000


class Terms:
    def __init__(self, forms: Sequence[type[Node]], instances: Iterable[Instance]) -> None:
        self._variables: list[Any] = [form for form in forms if form.shape.variable == TERMS]
        self.by_type = defaultdict[Any, dict[type[Node], list[Instance]]](dict)
        for each in instances:
            self.by_type[each.type].setdefault(type(each.skeleton.node), []).append(each)
        self._failing = {form for form in forms if self._has_every_type(form)}
        self._depths: dict[tuple[type, Any], int] = {}
        """How deep the shallowest closed term of each sort and type is."""
        while self._deepen():
            pass

    def _has_every_type(self, form: type[Node]) -> bool:
        """A leaf that does is a failure, and must be rare."""
        found = [each for forms in self.by_type.values() for each in forms.get(form, ())]
        types = {each.type for each in found if not each.premises}
        return len(types) > max(2, len(self.by_type) * 2 // 3)

    def _deepen(self) -> bool:
        before = dict(self._depths)
        for type, forms in self.by_type.items():
            for form, instances in forms.items():
                depth = min(self._depth(each, {}) for each in instances)
                for sort in form.__mro__ if depth < _NEVER and form not in self._failing else ():
                    self._depths[sort, type] = min(depth, self._depths.get((sort, type), _NEVER))
        return before != self._depths

    def _depth(self, instance: Instance, context: Context) -> int:
        return 1 + max([self._depth_of(each, context) for each in instance.premises], default=0)

    def _depth_of(self, premise: Premise, context: Context) -> int:
        closed = self._depths.get((premise.sort, premise.type), _NEVER)
        if premise.type in premise.variables.values() and self._variable_form(premise.sort):
            return 0
        # The node's own variables may shadow the context's, which `filled` sees to.
        is_at_hand = premise.type in context.values() and self._variable_form(premise.sort)
        return 0 if closed == _NEVER and is_at_hand else closed

    def _variable_form(self, sort: type[Node]) -> Any:
        return next((form for form in self._variables if issubclass(form, sort)), None)

    def inhabited(self, sort: type[Node]) -> list[Any]:
        """The types of which there are closed terms."""
        return [type for of, type in self._depths if of is sort]

    def has_constants(self, type: Any) -> bool:
        return any(is_leaf(form) and form not in self._failing for form in self.by_type[type])

    def term(
        self, choices: Choices, sort: type[Node], type: Any, context: Context, size: int
    ) -> Node:
        names = [name for name, found in context.items() if found == type]
        variable = self._variable_form(sort)
        forms = [form for form in self.by_type[type] if issubclass(form, sort)]
        if names and variable and (not forms or choices.chance(0.75 if size <= 1 else 0.1)):
            return variable(choices.pick(names))
        for form in self._in_turn(choices, forms, type, size):
            if instance := self.instance(choices, form, type, context, size, sort):
                return self.filled(choices, instance, context, size)
        if not (names and variable):
            raise InputError(f"no term of type {type} was found")
        return variable(choices.pick(names))

    def _in_turn(self, choices: Choices, forms: list[Any], type: Any, size: int) -> list[Any]:
        def lateness(form: Any) -> int:
            if form in self._failing:
                return 0 if may_fail else 3
            return 1 + (size > 1 and not self.by_type[type][form][0].premises)

        may_fail = size <= 1 and choices.chance(0.03)
        return sorted(choices.shuffled(forms), key=lateness)

    def instance(
        self, choices: Choices, form: Any, type: Any, context: Context, size: int, sort: Any = Node
    ) -> Instance | None:
        """One that can be filled. Those that can use a variable of the context are likelier."""
        deepest = _NEVER - 1 if size > 1 else self._depths.get((sort, type), 1)
        fitting = [
            i for i in self.by_type[type].get(form, ()) if self._depth(i, context) <= deepest
        ]
        at_hand = set(context.values())
        useful = [i for i in fitting if i.premises and i.premises[0].type in at_hand]
        candidates = useful if useful and choices.chance(0.6) else fitting
        return choices.pick(candidates) if candidates else None

    def filled(
        self,
        choices: Choices,
        instance: Instance,
        context: Context,
        size: int,
        given: Mapping[int, Node] | None = None,
    ) -> Node:
        """The node, with names, and with terms in the holes for which none is `given`."""
        fills, premises = dict(given or {}), instance.premises
        is_needed = given or any((p.sort, p.type) not in self._depths for p in premises)
        free = [name for name in _NAMES if not (is_needed and name in context)]
        pool = [*choices.shuffled(free), *[f"v{len(context) + n}" for n in range(9)]]
        names = dict(zip(instance.skeleton.names, pool, strict=False))
        for premise, share in zip(premises, choices.split(size - 1, len(premises)), strict=True):
            if id(premise.hole) not in fills:
                inner = {**context, **{names[v]: t for v, t in premise.variables.items()}}
                fills[id(premise.hole)] = self.term(
                    choices, premise.sort, premise.type, inner, share
                )
        return _with(instance.skeleton.node, fills, names)


def _with(node: Node, fills: Mapping[int, Node], names: Mapping[str, str]) -> Node:
    if id(node) in fills or isinstance(node, TypeLevel):
        return fills.get(id(node), node)
    changes: dict[str, Any] = {}
    for field in node.shape.fields:
        if field.namespace == TERMS:
            old = getattr(node, field.name)
            changes[field.name] = [names[each] for each in old] if field.many else names[old]
    return node.map(lambda child: _with(child, fills, names)).set(**changes)
