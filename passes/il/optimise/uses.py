"""How each variable of a program of IL is used."""

from collections import defaultdict
from typing import Any, NamedTuple

from ....dialects.core import Program
from ....dialects.il import App, Apply, Instantiate, Let, Var


class Use(NamedTuple):
    arguments: int = 0
    """The terms and types that the variable itself is applied to."""
    is_called: bool = False
    """Whether it is given to `App`, or applied to a term."""
    depth: int = 0
    """The `App`s that it and its results go through, here or by way of a `let`."""


_PLAIN = Use()


def uses(program: Program) -> defaultdict[str, list[Use]]:
    found: defaultdict[str, list[Use]] = defaultdict(list)
    _visit(program.root, _PLAIN, found)
    return found


def _visit(node: Any, use: Use, found: defaultdict[str, list[Use]]) -> None:
    form = node.__class__
    if form is Var:
        found[node.name].append(use)
    elif form is Let:
        _visit(node.body, Use(depth=use.depth) if use.depth else _PLAIN, found)
        depth = call_depth(found[node.name])
        _visit(node.bound, Use(depth=depth) if depth else _PLAIN, found)
    elif form is App:
        _visit(node.closure, Use(0, isinstance(node.closure, Var), use.depth + 1), found)
    elif form is Apply:
        _visit(node.function, Use(use.arguments + 1, True, use.depth), found)
        _visit(node.argument, _PLAIN, found)
    elif form is Instantiate:
        _visit(node.function, Use(use.arguments + 1, use.is_called, use.depth), found)
    elif node.size > 1:
        for child in node.subterms():
            _visit(child, _PLAIN, found)


def call_depth(of_variable: list[Use]) -> int:
    return max([use.depth for use in of_variable], default=0)
