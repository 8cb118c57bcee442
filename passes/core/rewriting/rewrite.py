"""`rewrite`: the function that a rule calls on children, and the rule's way to all it may know.

It is a plain function with attributes, since a `__call__` would recurse through C: see "Deep
recursion" in dialects/core/limits.py.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import cache
from inspect import signature
from typing import Any, Protocol, TypeVar

from ....dialects.core import (
    DeclarationError,
    InputError,
    Node,
    Program,
    Term,
    TypeLevel,
    free_type_variables,
    freshen,
    substitute,
)
from ....dialects.core.binders.names import Supply
from ....dialects.core.forms.node import TERMS, TYPES, N
from ....dialects.core.forms.shape import bits_of
from .firing import Firings
from .rules import Rule, Rules, When

Result = TypeVar("Result")
_EVERY_FORM = -1


class Rewrite(Protocol):
    program: Program
    """The input. Its binders are unique: see "Unique binders" in meaning/checker.py."""
    options: dict[str, Any]
    notes: dict[Any, Any]
    """Scratch space for one run of the pass. With unique binders, a name makes a good key."""
    firings: Firings

    def __call__(self, node: Node, context: Any = None, /) -> Any:
        """The node, rewritten. With a context, by the rules that take one."""

    def children(self, node: N, context: Any = None, /) -> N:
        """The node with its children rewritten, as the generated traversal does it."""
        ...

    def all(self, nodes: Iterable[Node], context: Any = None, /) -> tuple[Any, ...]: ...

    def fresh(self, name: str = "x", /) -> str:
        """A term variable that is not yet in use."""
        ...

    def fresh_type(self, name: str = "a", /) -> str: ...

    def copy(self, node: N, /) -> N:
        """A copy with fresh binders, for a term that will stand in more than one place."""
        ...

    def replace(self, name: str, replacement: Node, /) -> None:
        """From now on, rewrite this term or type variable to `replacement`, as it is."""

    def restore(self, name: str, /) -> None:
        """Stop replacing a term variable."""

    def type_of(self, node: Node, /) -> Any:
        """The type of a node of the input, or of a copy of one of its variables."""

    def once(self, analysis: Callable[[Program], Result], /) -> Result:
        """The result of an analysis of the input, which is made at most once."""
        ...

    def state(self, kind: type[Result], /) -> Result:
        """This run's one object of a class. Its constructor may take `rewrite`, or nothing."""
        ...

    def in_order(self, names: Iterable[str], /) -> list[str]:
        """Term variables in their order of binding, which does not depend on their names."""
        ...

    def types_in_order(self, names: Iterable[str], /) -> list[str]: ...

    def error(self, node: Node, message: str, /) -> InputError:
        """An error that blames the program, and not the pass, at a node's place in the source."""
        ...


class Refusal(InputError):
    """A pass cannot take this program, and has said why."""


class _Services:
    """The attributes of a `rewrite` that do not traverse."""

    def __init__(self, program: Program) -> None:
        self.program = program
        self._supply: Supply | None = None
        self._analyses: dict[Any, Any] = {}

    @property
    def supply(self) -> Supply:
        if self._supply is None:
            self._supply = self.program.names.copy()
        return self._supply

    def fresh(self, name: str = "x") -> str:
        return self.supply.claim(TERMS, name)

    def fresh_type(self, name: str = "a") -> str:
        return self.supply.claim(TYPES, name)

    def copy(self, node: N) -> N:
        return freshen(node, self.supply)

    def type_of(self, node: Any) -> Any:
        typing = self.program.typing
        try:
            return typing.type_of(node)
        except KeyError:
            if node.shape.variable == TERMS and node.name in typing.variables:
                return typing.variables[node.name]
            message = f"type_of knows the nodes of the input, and this is a new one: {node}"
            raise DeclarationError(message) from None

    def once(self, analysis: Callable[[Program], Result]) -> Result:
        if analysis not in self._analyses:
            self._analyses[analysis] = analysis(self.program)
        return self._analyses[analysis]

    def in_order(self, names: Iterable[str]) -> list[str]:
        return sorted(names, key=(self._supply or self.program.names).taken[TERMS].__getitem__)

    def types_in_order(self, names: Iterable[str]) -> list[str]:
        return sorted(names, key=(self._supply or self.program.names).taken[TYPES].__getitem__)

    def error(self, node: Node, message: str) -> InputError:
        source = self.program.source
        return Refusal(str(source.error(node.at or 0, message)) if source else message)


_SERVICES = [name for name, value in vars(_Services).items() if callable(value) and name[0] != "_"]


class _Handlers(dict[type, Callable[[Any], Any] | None]):
    """For each form, what applies its rules; None where the traversal alone does the work."""

    def __init__(self, make: Callable[[type[Node]], Callable[[Any], Any] | None]) -> None:
        super().__init__()
        self._make = make

    def __missing__(self, form: type[Node]) -> Callable[[Any], Any] | None:
        handler = self[form] = self._make(form)
        return handler


def start_rewrite(
    rules: Rules, traverse: bool, program: Program, options: dict[str, Any]
) -> Rewrite:
    """The `rewrite` for one run of a pass."""
    ruled = wanted = rules.bits if traverse else _EVERY_FORM
    firings = Firings()
    results, changes = firings.results, firings.changes
    replacements: tuple[dict[str, Node], dict[str, Node]] = ({}, {})
    rewritten_types: dict[Node, Any] = {}
    open_types = 0

    def rewrite(node: Any, context: Any = None) -> Any:
        if context is not None:
            return in_context(node, context)
        if not node.form_bits & wanted:
            return node
        handler = handlers[node.__class__]
        return node.map(rewrite) if handler is None else handler(node)

    def children(node: Any, context: Any = None) -> Any:
        return node.map(rewrite) if context is None else node.map_with(in_context, context)

    def unruled(node: Any, context: Any = None) -> Any:
        if not traverse:
            form = type(node).__name__
            raise DeclarationError(f"no rule takes this {form}, and traversal is off: {node}")
        return children(node, context)

    def in_context(node: Any, context: Any) -> Any:
        for name, _, function, _ in rules.resolve(node.__class__, context.__class__)[When.INSTEAD]:
            result = function(node, rewrite, context)
            if result is not None:
                if result is not node:
                    results.append((name, node, result))
                return result
        if isinstance(node, TypeLevel) or any(rules.resolve(node.__class__).values()):
            return rewrite(node)
        return unruled(node, context)

    def with_rules(
        before: tuple[Rule, ...], instead: tuple[Rule, ...], after: tuple[Rule, ...]
    ) -> Callable[[Any], Any]:
        def handler(node: Any) -> Any:
            for rule in before:
                rule.function(node, rewrite)
            for name, _, function, _ in instead:
                result = function(node, rewrite)
                if result is not None:
                    if result is not node:
                        results.append((name, node, result))
                    return result
            mapped = node.map(rewrite) if traverse or after else unruled(node)
            for name, _, function, _ in after:
                result = function(mapped, rewrite)
                if result is not None:
                    if result is not mapped:
                        results.append((name, mapped, result))
                        changes.append((node, result))
                    return result
            return mapped

        return handler

    def for_variable(inner: Callable[[Any], Any] | None) -> Callable[[Any], Any]:
        replaced = replacements[TERMS]
        return lambda node: replaced.get(node.name) or (inner(node) if inner else node)

    def for_type(inner: Callable[[Any], Any] | None) -> Callable[[Any], Any]:
        def handler(node: Any) -> Any:
            nonlocal open_types
            result = rewritten_types.get(node) if node.form_bits & ruled else node
            if result is None:
                open_types += 1
                result = rewritten_types[node] = inner(node) if inner else node.map(rewrite)
                open_types -= 1
            # Binders inside a type are not unique, so only a whole type is substituted in.
            replaced = replacements[TYPES]
            if replaced and not open_types:
                known = {n: replaced[n] for n in free_type_variables(result) if n in replaced}
                result = substitute(result, known) if known else result
            if result is not node:
                changes.append((node, result))
            return result

        return handler

    def handler_for(form: type[Node]) -> Callable[[Any], Any] | None:
        found = rules.resolve(form)
        handler = None
        if any(found.values()) or not traverse:
            handler = with_rules(found[When.BEFORE], found[When.INSTEAD], found[When.AFTER])
        if issubclass(form, TypeLevel):
            return for_type(handler)
        return for_variable(handler) if form.shape.variable == TERMS else handler

    def replace(name: str, replacement: Node) -> None:
        nonlocal wanted
        namespace = TYPES if isinstance(replacement, TypeLevel) else TERMS
        if not replacements[namespace]:
            forms = [form for form in program.dialect.forms if form.shape.variable == namespace]
            wanted |= bits_of(tuple(forms))
        replacements[namespace][name] = replacement
        firings.replaced.add(name)

    def restore(name: str) -> None:
        del replacements[TERMS][name]

    def rewrite_all(nodes: Iterable[Term], context: Any = None) -> tuple[Any, ...]:
        return tuple([rewrite(node, context) for node in nodes])

    @cache
    def state(kind: type) -> Any:
        parameters = signature(kind).parameters.values()
        return kind(rewrite) if any(p.default is p.empty for p in parameters) else kind()

    handlers, services = _Handlers(handler_for), _Services(program)
    vars(rewrite).update({name: getattr(services, name) for name in _SERVICES})
    vars(rewrite).update(program=program, options=options, notes={}, state=state, firings=firings)
    vars(rewrite).update(children=children, all=rewrite_all, replace=replace, restore=restore)
    result: Any = rewrite
    return result
