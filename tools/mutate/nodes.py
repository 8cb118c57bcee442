"""Changing one node of a program, by edits that are derived from the declarations of its forms."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from enum import Enum
from functools import cached_property
from typing import Any, NamedTuple

from ...dialects.constants import BUILTINS, INTEGER
from ...dialects.core import (
    DeclarationError,
    LamellaError,
    Node,
    Program,
    TypeLevel,
    deep,
    free_variables,
    walk,
)
from ...dialects.core.forms.node import TERMS, TYPES
from ...dialects.core.forms.shape import Field
from ...dialects.core.generate.choices import Choices
from ...dialects.core.generate.constants import constant, constant_type
from ..reduce.places import Place, places
from .values import is_constant_form, neighbour

_ATTEMPTS = 200
_DONORS_TRIED = 30


class Mutation(NamedTuple):
    program: Program
    """It has not been checked."""
    kind: str
    """The name of the edit."""
    old: Node
    new: Node

    @property
    def is_well_typed(self) -> bool:
        try:
            _ = self.program.type
        except LamellaError:
            return False
        return True

    def __str__(self) -> str:
        return f"{self.kind}: {self.old}  ==>  {self.new}"


class Mutator:
    """Makes mutants of one well-typed program.

    If `keeps_types`, edits aim at well-typed mutants. If not, they also change the types that the
    program writes, and put terms of one type in place of those of another.
    """

    def __init__(self, program: Program, choices: Choices, keeps_types: bool = True) -> None:
        self.program, self.choices, self._keeps_types = program, choices, keeps_types
        self.places = places(program, unique=True)
        self._edits: list[Callable[[Place], Node | None]] = [
            *(self.other_value, self.other_value, self.other_variable, self.other_form),
            *(self.swapped, self.resized, self.hoisted, self.copied, self.like_a_sibling),
            *[self.other_type] * (0 if keeps_types else 3),
        ]

    @deep()
    def mutant(self, among: Sequence[Place] = ()) -> Mutation | None:
        """One at any place, or at one of these; None if no edit was found to apply."""
        for _ in range(_ATTEMPTS):
            place, edit = self.choices.pick(among or self.places), self.choices.pick(self._edits)
            with suppress(DeclarationError):  # a child of the wrong sort
                if (new := edit(place)) is not None and new != place.node:
                    return self.replacing(place, new, edit.__name__.replace("_", " "))
        return None

    def mutants(self, attempts: int, among: Sequence[Place] = ()) -> Iterator[Mutation]:
        """The distinct ones among so many."""
        seen: set[Node] = set()
        for _ in range(attempts):
            if (found := self.mutant(among)) and found.program.written not in seen:
                seen.add(found.program.written)
                yield found

    def replacing(self, place: Place, new: Node, kind: str) -> Mutation:
        given = self.program
        program = Program(given.dialect, place.holding(new), None, given.observed, given.settings)
        return Mutation(program, kind, place.node, new)

    def _pick(self, items: Sequence[Any]) -> Any:
        return self.choices.pick(items) if items else None

    def _fits(self, donor: Place, place: Place) -> bool:
        is_alike = donor.type == place.type or not self._keeps_types
        return is_alike and isinstance(donor.node, place.sort)

    def _with_item(self, node: Node, field: Field | None, change: Callable[[Any], Any]) -> Any:
        """The node with the value of a field, or one of its values, changed."""
        if field is None:
            return None
        items = list(getattr(node, field.name)) if field.many else [getattr(node, field.name)]
        if not items:
            return None
        index = self.choices.below(len(items))
        items[index] = change(items[index])
        return node.set(**{field.name: tuple(items) if field.many else items[0]})

    def other_value(self, place: Place) -> Node | None:
        """Another constant, builtin, tag, index or flag."""
        return self._other_value(place.node)

    def _other_value(self, node: Any) -> Node | None:
        if is_constant_form(node):
            if self._keeps_types or self.choices.chance(0.5):
                return node.set(value=neighbour(node.value, node.type, self.choices))
            other = constant_type(self.choices)
            return node.set(type=other, value=constant(self.choices, other))
        fields = [f for f in node.shape.fields if not f.is_child and f.namespace is None]
        return self._with_item(node, self._pick(fields), self._other_leaf)

    def _other_leaf(self, value: Any) -> Any:
        if isinstance(value, Enum):
            return self.choices.pick(list(type(value)))
        if isinstance(value, bool):
            return not value
        if isinstance(value, int):
            other = neighbour(value, INTEGER, self.choices)
            return self.choices.pick([value + 1, abs(value - 1), abs(other) % 64])
        if isinstance(value, str) and (info := BUILTINS.get(value)):
            runnable = [each for each in BUILTINS.values() if each.is_core]
            twins = [each for each in runnable if each.signature == info.signature and each != info]
            is_close = twins and (self._keeps_types or self.choices.chance(0.5))
            return self.choices.pick(twins if is_close else runnable).name
        return value

    def other_variable(self, place: Place) -> Node | None:
        """A variable in place of another, or of any term."""
        if place.node.shape.variable is None and self.choices.chance(0.7):
            return None
        forms = [form for form in self.program.dialect.forms if form.shape.variable == TERMS]
        names, types = place.in_scope(), self.program.typing.variables
        if self._keeps_types and place.type is not None:
            names = [name for name in names if types.get(name, place.type) == place.type]
        build: Any = self._pick(forms)
        name = self._pick(names[: self.choices.pick((2, 6, len(names)))])
        return build(name) if build and name and issubclass(build, place.sort) else None

    def other_form(self, place: Place) -> Node | None:
        """A form that has the same fields, such as a lazy binding for a strict one."""
        return self._other_form(place.node, place.sort)

    def _other_form(self, node: Node, sort: type) -> Node | None:
        def layout(form: type[Node]) -> list[object]:
            return [(f.holds, f.many, f.namespace, bool(f.scope)) for f in form.shape.fields]

        own, forms = type(node), self.program.dialect.forms
        alike = [f for f in forms if f is not own and issubclass(f, sort)]
        build = self._pick([form for form in alike if layout(form) == layout(own)])
        return build and build(*node.values())

    def swapped(self, place: Place) -> Node | None:
        """Two children change places."""
        first = self._pick(place.below)
        second = self._pick([p for p in place.below if p is not first and self._fits(p, first)])
        return second and second.put(first.node, first.put(second.node, place.node))

    def resized(self, place: Place) -> Node | None:
        """One argument, field, branch or binding less, or one of them twice."""
        return self._resized(place.node)

    def _resized(self, node: Node) -> Node | None:
        field = self._pick([f for f in node.shape.fields if f.many and getattr(node, f.name)])
        if field is None:
            return None
        items = getattr(node, field.name)
        at, copies = self.choices.below(len(items)), self.choices.pick((0, 2))
        return node.set(**{field.name: (*items[:at], *[items[at]] * copies, *items[at + 1 :])})

    def hoisted(self, place: Place) -> Node | None:
        """A child or a grandchild in place of the node."""
        near = [*place.below, *[inner for child in place.below for inner in child.below]]
        return self._donated([each for each in near if self._fits(each, place)], place)

    def copied(self, place: Place) -> Node | None:
        """Some other term of the program."""
        some = [self.choices.pick(self.places) for _ in range(_DONORS_TRIED)]
        small = [each for each in some if each.node.size <= place.node.size + _DONORS_TRIED]
        return self._donated([each for each in small if self._fits(each, place)], place)

    def like_a_sibling(self, place: Place) -> Node | None:
        """The same operand twice."""
        around = [each for outer in place.ancestry()[1:3] for each in outer.below]
        near = [*around, *[inner for each in around for inner in each.below]]
        apart = [each for each in near if each not in place.ancestry()[:3]]
        return self._donated([each for each in apart if self._fits(each, place)], place)

    def _donated(self, donors: Sequence[Place], place: Place) -> Node | None:
        scope = set(place.in_scope()) if donors else set[str]()
        return self._pick([each.node for each in donors if free_variables(each.node) <= scope])

    def other_type(self, place: Place) -> Node | None:
        """A change in a type or a kind that the node writes."""
        return self._with_other_type(place.node, place)

    def _with_other_type(self, node: Node, place: Place) -> Node | None:
        field = self._pick([each for each in node.shape.fields if each.is_type_level])
        return self._with_item(node, field, lambda old: self._retyped(old, field.holds, place))

    def _retyped(self, old: Node, sort: type, place: Place) -> Node:
        def variable() -> Node | None:
            forms = [form for form in self.program.dialect.forms if form.shape.variable == TYPES]
            build, name = self._pick(forms), self._pick(place.in_scope(TYPES))
            return build and name and build(name)

        ways: list[Callable[[], Node | None]] = [
            *[lambda: self._with_other_type(old, place)] * 3,
            lambda: self._pick([each for each in self._types if isinstance(each, sort)]),
            lambda: self._pick(old.children()),
            lambda: self._other_value(old),
            lambda: self._other_form(old, sort),
            lambda: self._resized(old),
            variable,
        ]
        return self.choices.pick(ways)() or old

    @cached_property
    def _types(self) -> list[Node]:
        return list(walk(self.program.root, TypeLevel))
