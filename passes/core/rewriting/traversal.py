"""Applying the rules of a pass: a handler for each form, and what one run keeps.

Handlers are made once for a pass, and are given the run. A form without a rule has its generated
`_traverse` for a handler, so that such a node costs one call, and a subtree with no rule none.
"""

from collections import defaultdict
from collections.abc import Callable
from typing import Any, TypeAlias

from ....dialects.core import DeclarationError, Node, TypeLevel, free_type_variables, substitute
from ....dialects.core.forms.node import TERMS, TYPES
from ....dialects.core.meaning.checker import LARGEST_REUSED
from .firing import Firings
from .rules import Rules, When
from .settled import unless_settled

Handler: TypeAlias = Callable[[Any, "Run"], Any]


class Run:
    def __init__(self, rules: Rules, traverse: bool) -> None:
        self.rules, self.traverse = rules, traverse
        self.handlers = rules.handlers.setdefault(traverse, defaultdict(lambda: _first_of_form))
        self.ruled = self.wanted = rules.bits if traverse else -1
        """The forms that have a rule; and those, with the variables that may be replaced."""
        self.replaceable = 0
        self.rewrite: Any = None
        self.names_claimed: Callable[[], int] = int
        self.firings = Firings()
        self.replacements: tuple[dict[str, Node], dict[str, Node]] = ({}, {})
        self.rewritten_types: dict[Node, Any] = {}
        self.open_types = 0
        self.largest_noted = LARGEST_REUSED

    def children(self, node: Any, context: Any = None) -> Any:
        return node._traverse(self) if context is None else node.map_with(self.in_context, context)

    def in_context(self, node: Any, context: Any) -> Any:
        form, resolve = node.__class__, self.rules.resolve
        for name, _, function, _ in resolve(form, context.__class__)[When.INSTEAD]:
            result = function(node, self.rewrite, context)
            if result is not None:
                if result is not node:
                    self.firings.results.append((name, node, result))
                return result
        if isinstance(node, TypeLevel) or any(resolve(form).values()):
            return self.rewrite(node)
        return self.children(node, context) if self.traverse else _refuse(node, self)


def _first_of_form(node: Any, run: Run) -> Any:
    form = node.__class__
    found = run.rules.resolve(form)
    handler: Handler = form._traverse if run.traverse or found[When.AFTER] else _refuse
    for when, wrap in ((When.AFTER, _after), (When.INSTEAD, _instead), (When.BEFORE, _before)):
        if found[when]:
            handler = wrap([(rule.name, rule.function) for rule in found[when]], handler)
    if issubclass(form, TypeLevel):
        handler = _for_type(handler)
    elif form.shape.variable == TERMS:
        handler = _for_variable(handler if any(found.values()) or not run.traverse else None)
    elif run.rules.local and (form.shape.binders or any(found.values())):
        handler = unless_settled(handler)
    run.handlers[form] = handler
    return handler(node, run)


def _refuse(node: Node, run: Run) -> Any:
    form = type(node).__name__
    raise DeclarationError(f"no rule takes this {form}, and traversal is off: {node}")


def _before(rules: list[tuple[str, Any]], then: Handler) -> Handler:
    def handler(node: Any, run: Run) -> Any:
        for _, function in rules:
            function(node, run.rewrite)
        return then(node, run)

    return handler


def _instead(rules: list[tuple[str, Any]], otherwise: Handler) -> Handler:
    def handler(node: Any, run: Run) -> Any:
        for name, function in rules:
            result = function(node, run.rewrite)
            if result is not None:
                if result is not node:
                    run.firings.results.append((name, node, result))
                return result
        return otherwise(node, run)

    return handler


def _after(rules: list[tuple[str, Any]], traverse: Handler) -> Handler:
    def handler(node: Any, run: Run) -> Any:
        mapped = traverse(node, run)
        if mapped is not node:
            run.firings.changes.append((node, mapped))
        for name, function in rules:
            result = function(mapped, run.rewrite)
            if result is not None:
                if result is not mapped:
                    run.firings.results.append((name, mapped, result))
                    run.firings.changes.append((node, result))
                return result
        return mapped

    return handler


def _for_variable(inner: Handler | None) -> Handler:
    if inner is None:
        return lambda node, run: run.replacements[TERMS].get(node.name, node)
    return lambda node, run: run.replacements[TERMS].get(node.name) or inner(node, run)


def _for_type(inner: Handler) -> Handler:
    def handler(node: Any, run: Run) -> Any:
        result = run.rewritten_types.get(node) if node.form_bits & run.ruled else node
        if result is None:
            run.open_types += 1
            result = run.rewritten_types[node] = inner(node, run)
            run.open_types -= 1
        # Binders inside a type are not unique, so only a whole type is substituted in.
        replaced = run.replacements[TYPES]
        if replaced and not run.open_types:
            free = free_type_variables(result)
            if not replaced.keys().isdisjoint(free):
                result = substitute(result, {n: replaced[n] for n in free if n in replaced})
        if result is not node:
            run.firings.changes.append((node, result))
        return result

    return handler
