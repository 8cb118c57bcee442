"""Skipping the terms that a pass has left alone before, as in a later round of a repeat.

    @fold.local
    def known(name: str, rewrite: Rewrite) -> object:
        return rewrite.notes.get(name)

This promises that what the pass makes of a term depends only on the term, and on what the function
says of its free variables; and that the pass needs to learn nothing from a term that it leaves
alone. A term that mentions a replaced variable is never skipped, nor is any under a policy.
"""

from collections.abc import Callable
from typing import Any

from ....dialects.core import free_type_variables, free_variables
from ....dialects.core.forms.node import remember
from ....dialects.core.meaning.checker import NESTING_RATIO

_SMALLEST_SETTLED = 24


def unless_settled(inner: Callable[[Any, Any], Any]) -> Callable[[Any, Any], Any]:
    """A handler of traversal.py. It notes on a node each pass that left it alone, and why."""

    def handler(node: Any, run: Any) -> Any:
        size = node.size
        if size < _SMALLEST_SETTLED or run.rewrite.options.get("policy"):
            return inner(node, run)
        if (settled := node._settled) is None and size > run.largest_noted:
            return inner(node, run)
        rules, rewrite, free = run.rules, run.rewrite, free_variables(node)
        terms, types = run.replacements
        if not terms.keys().isdisjoint(free):
            return inner(node, run)
        if types and not types.keys().isdisjoint(free_type_variables(node)):
            return inner(node, run)
        facts = rewrite.options, [rules.local(name, rewrite) for name in free]
        if settled and settled.get(rules) == facts:
            return node
        outer, run.largest_noted = run.largest_noted, size // NESTING_RATIO
        claimed = run.names_claimed()
        result = inner(node, run)
        run.largest_noted = outer
        # A run that skipped the term would otherwise number its later names differently.
        if result is node and run.names_claimed() == claimed:
            earlier: dict[Any, Any] = settled or {}
            remember(node, "_settled", earlier | {rules: facts})
        return result

    return handler
