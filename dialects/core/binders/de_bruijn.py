"""The de Bruijn form of any dialect, both ways (*A Type-Preserving Compiler in Haskell*, §6).

An index is the number of binders between a variable and its own; terms and types count apart.
Where one node binds several names, the last is the nearest. See nameless.py for the forms.
"""

from collections.abc import Sequence
from itertools import count
from typing import Any

from ..dialect import Dialect
from ..forms.node import TYPES, Binder, Node, TypeLevel
from ..forms.shape import Field, Shape
from ..limits import deep
from ..meaning.checker import Checker, IllTyped
from ..meaning.evaluator import Argument, Evaluator
from ..meaning.outcome import Outcome
from ..program import Program
from .free import free_type_variables
from .nameless import ORIGINALS, Anonymous, twin


@deep()
def to_indices(node: Node) -> Any:
    """A closed node without names. Those that are α-equivalent give equal results."""
    return _Indexing().visit(node)


@deep()
def to_names(node: Node) -> Any:
    """A closed node in the de Bruijn form, with a new name for each binder."""
    return _Naming().visit(node, [])


class _Indexing:
    def __init__(self) -> None:
        self._depths = [0, 0]
        self._levels: dict[Binder, list[int]] = {}
        """For each name, the depths at which it is bound; the innermost is last."""
        self._types: dict[tuple[Any, ...], Node] = {}

    def visit(self, node: Any) -> Any:
        if node.shape.variable is not None:
            build: Any = twin(node.__class__)
            return build(self._index(node.shape.variable, node.name), at=node.at)
        if not isinstance(node, TypeLevel):
            return self._rebuilt(node)
        key = (node, *[self._index(TYPES, name) for name in free_type_variables(node)])
        if key not in self._types:  # a shared type is converted once, so that it stays shared
            self._types[key] = self._rebuilt(node)
        return self._types[key]

    def _index(self, namespace: int, name: str) -> int:
        levels = self._levels.get((namespace, name))
        if not levels:
            raise IllTyped(f"scope error: '{name}' is not bound, so it has no index")
        return self._depths[namespace] - 1 - levels[-1]

    def _rebuilt(self, node: Node) -> Node:
        build: Any = twin(node.__class__)
        if build is node.__class__:
            return node.map(self.visit)
        scopes, values = iter(node.scopes()), list[Any]()
        for field, value in zip(node.shape.fields, node.values(), strict=True):
            if field.is_child:
                children, binders = next(scopes)
                for binder in binders:
                    self._levels.setdefault(binder, []).append(self._depths[binder[0]])
                    self._depths[binder[0]] += 1
                value = _packed(field, [self.visit(child) for child in children])
                for binder in binders:
                    self._levels[binder].pop()
                    self._depths[binder[0]] -= 1
            elif field.namespace is not None:
                value = _packed(field, [Anonymous() for _ in _items(field, node)])
            values.append(value)
        return build(*values, at=node.at)


class _Naming:
    def __init__(self) -> None:
        self._scope: tuple[list[str], list[str]] = ([], [])
        self._numbers = count()
        self._types: dict[tuple[Any, ...], Node] = {}
        self._free: dict[Node, tuple[int, ...]] = {}

    def visit(self, node: Any, exported: list[Binder]) -> Any:
        """`exported` has the names that the parent chose for what this node exports."""
        namespace = _shape(node).variable
        if namespace is not None:
            build: Any = ORIGINALS[node.__class__]
            return build(self._name(namespace, node.index, node), at=node.at)
        if not isinstance(node, TypeLevel):
            return self._rebuilt(node, exported, None)
        visible = [self._name(TYPES, index, node) for index in self._free_indices(node)]
        key = (node, *visible, *exported)
        if key not in self._types:
            self._types[key] = self._rebuilt(node, exported, set(visible))
        return self._types[key]

    def _name(self, namespace: int, index: int, node: Node) -> str:
        scope = self._scope[namespace]
        if not 0 <= index < len(scope):
            what = "type" if namespace == TYPES else "term"
            message = f"there is no index {index} under {len(scope)} {what} binders"
            raise IllTyped(f"scope error: {message}", node)
        return scope[-1 - index]

    def _free_indices(self, type: Any) -> tuple[int, ...]:
        if type not in self._free:
            shape = _shape(type)
            free: set[int] = set() if shape.variable is None else {type.index}
            for field in [field for field in shape.fields if field.is_child]:
                bound = sum([len(_namespaces(b, type)) for b in _covering(shape, field)])
                for child in _items(field, type):
                    free.update([i - bound for i in self._free_indices(child) if i >= bound])
            self._free[type] = tuple(sorted(free))
        return self._free[type]

    def _fresh(self, namespace: int, visible: set[str] | None) -> Binder:
        """Inside a type, the first name that captures nothing, so that equal types stay one."""
        if visible is None:
            return namespace, f"{'xt'[namespace]}{next(self._numbers)}"
        visible.add(name := next(f"a{n}" for n in count() if f"a{n}" not in visible))
        return namespace, name

    def _rebuilt(self, node: Node, exported: list[Binder], visible: set[str] | None) -> Node:
        shape, given = _shape(node), iter(exported)
        if shape is node.shape:
            return node.map_with(self.visit, [])
        declared = {
            field.name: [
                (field.exported and next(given, None)) or self._fresh(namespace, visible)
                for namespace in _namespaces(field, node)
            ]
            for field in shape.fields
            if field.scope or field.exported
        }
        values: list[Any] = []
        for field, value in zip(shape.fields, node.values(), strict=True):
            own = declared.get(field.name, [])
            if field.is_child:
                binders = [pair for b in _covering(shape, field) for pair in declared[b.name]]
                value = _packed(field, self._children(_items(field, node), own, binders))
            elif field.namespace is not None:
                value = _packed(field, [name for _, name in own])
            values.append(value)
        build: Any = ORIGINALS[node.__class__]
        return build(*values, at=node.at)

    def _children(self, nodes: Sequence[Node], own: list[Binder], bound: list[Binder]) -> list[Any]:
        for namespace, name in bound:
            self._scope[namespace].append(name)
        children: list[Node] = []
        end = 0
        for node in nodes:
            start, end = end, end + (len(_exports(node)) if own else 0)
            children.append(self.visit(node, own[start:end]))
        for namespace, _ in bound:
            self._scope[namespace].pop()
        return children


def _shape(node: Node) -> Shape:
    """The declaration that says what a nameless node binds: that of its original."""
    return ORIGINALS.get(node.__class__, node).shape


def _covering(shape: Shape, field: Field) -> list[Field]:
    return [binder for binder in shape.binders if field.name in binder.scope]


def _items(field: Field, node: Node) -> Sequence[Any]:
    value = getattr(node, field.name)
    return value if field.many else (value,)


def _packed(field: Field, items: list[Any]) -> Any:
    return items if field.many else items[0]


def _namespaces(field: Field, node: Node) -> list[int]:
    """The namespace of each binder that a field declares."""
    if field.namespace is not None:
        return [field.namespace] * len(_items(field, node))
    return [namespace for child in _items(field, node) for namespace in _exports(child)]


def _exports(node: Node) -> list[int]:
    exported = [field for field in _shape(node).fields if field.exported]
    return [namespace for field in exported for namespace in _namespaces(field, node)]


def de_bruijn_form(named: Dialect, name: str) -> Dialect:
    """The dialect of these programs without their names.

    A program means, and has the type of, the one that `to_names` makes of it.
    """

    class NamelessChecker(Checker):
        def program(self, root: Any) -> Any:
            self.restored = Program(named, to_names(root))
            return self.restored.type

        def same_program_type(self, one: Any, other: Any) -> bool:
            return self.restored.typing.same_program_type(one, other)

        def parameters(self, program_type: Any) -> Any:
            return self.restored.typing.parameters(program_type)

    class NamelessEvaluator(Evaluator):
        def run(self, program: Program, arguments: Sequence[Argument]) -> Outcome:
            restored = Program(named, to_names(program.written), observed=program.observed)
            return named.evaluator(self.fuel).run(restored, arguments)

    return Dialect(
        name,
        f"{named}, with de Bruijn indices in place of names",
        forms=[Anonymous, *map(twin, named.forms)],
        checker=NamelessChecker,
        evaluator=NamelessEvaluator,
        root=twin(named.root) if named.root in named.forms else named.root,
    )
