"""Instances of a dialect's typing rules, found by running its checker on skeletons.

The checker is told that a hole has some type. If it accepts the node, that is an instance. Types
are closed: they are those of the leaves, and the smallest that the rules make of them in turn.
"""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from ...binders.free import free_type_variables
from ...forms.node import TERMS, Node, TypeLevel
from ...meaning.checker import Checker
from ..choices import Choices
from .skeletons import Skeleton, Skeletons

_NEW_TYPES = (6, 5, 4, 0)
"""How many types each round adds."""
_SKELETONS, _ATTEMPTS = 40, 400
_FREE_HOLES = 2
"""The holes for which every type is tried. For the others, one that fits is enough."""


class Premise(NamedTuple):
    hole: Node
    sort: type[Node]
    type: Any
    variables: dict[str, Any]
    """The types of those that the node binds over the hole."""


class Instance(NamedTuple):
    skeleton: Skeleton
    premises: list[Premise]
    type: Any


def instances(
    forms: Sequence[type[Node]], checker: type[Checker], samples: Sequence[Node], types: list[Any]
) -> list[Instance]:
    """`types` are some to start from. It gains those that were found."""
    skeletons, choices = Skeletons(forms, samples), Choices.seeded("rules")
    skeletons.types = types
    variable: Any = next((form for form in forms if form.shape.variable == TERMS), None)
    found: dict[Any, Instance] = {}
    for count in _NEW_TYPES:
        for form in [form for form in forms if not issubclass(form, TypeLevel)]:
            built = skeletons.some(form, _SKELETONS)
            for skeleton in built:
                probe = _Probe(skeleton, checker(), variable)
                for each in probe.solutions(types, choices, _ATTEMPTS * 4 // (len(built) + 3)):
                    found.setdefault((skeleton.node, *[p.type for p in each.premises]), each)
        new = dict.fromkeys(each.type for each in found.values() if each.type not in types)
        types += sorted(filter(is_closed, choices.shuffled(new)), key=_length)[:count]
    return [each for each in found.values() if each.type in types]


def is_closed(type: Any) -> bool:
    return not (isinstance(type, Node) and free_type_variables(type))


def _length(type: Any) -> int:
    return type.size if isinstance(type, Node) else len(str(type))


class _Probe:
    def __init__(self, skeleton: Skeleton, checker: Checker, variable: Any) -> None:
        self._skeleton, self._checker, self._variable = skeleton, checker, variable
        self._sorts = {id(hole): sort for hole, sort in skeleton.holes}
        self._scopes = dict(_scopes(skeleton.node, []))
        self._infer, vars(checker)["infer"] = checker.infer, self._infer_or_assume
        self._premises: dict[int, Premise] = {}
        self._left: list[list[Any]] = []
        """For each hole, in the order in which the checker met them, the types still to try."""
        self._fresh = list[Any]

    def solutions(self, types: Sequence[Any], choices: Choices, most: int) -> Iterator[Instance]:
        self._fresh = lambda: choices.shuffled(types)
        for _ in range(max(most, 3 * len(types), 1)):
            self._premises = {}
            try:
                type = self._infer(self._skeleton.node)
                hash(type)
            except Exception:  # a checker need not be careful with what no parser gives it
                del self._left[len(self._premises) :]
            else:
                if len(self._premises) == len(self._sorts):
                    yield Instance(self._skeleton, list(self._premises.values()), type)
                del self._left[_FREE_HOLES:]
            while self._left and len(self._left[-1]) <= 1:
                self._left.pop()
            if not self._left:
                return
            self._left[-1].pop()

    def _infer_or_assume(self, node: Node) -> Any:
        if id(node) not in self._sorts:
            return self._infer(node)
        if id(node) not in self._premises:
            if len(self._left) == len(self._premises):
                self._left.append(self._fresh())
            type = self._left[len(self._premises)][-1]
            variables = {name: self._infer(self._variable(name)) for name in self._scopes[id(node)]}
            self._premises[id(node)] = Premise(node, self._sorts[id(node)], type, variables)
        return self._premises[id(node)].type


def _scopes(node: Node, names: list[str]) -> Iterable[tuple[int, list[str]]]:
    """Each node of a skeleton, with the term variables that the skeleton binds over it."""
    yield id(node), names
    for children, binders in node.scopes():
        inner = [*names, *[name for namespace, name in binders if namespace == TERMS]]
        for child in children:
            yield from () if isinstance(child, TypeLevel) else _scopes(child, inner)
