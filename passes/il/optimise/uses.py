"""How each variable of a program of IL is used."""

from collections import defaultdict
from typing import NamedTuple

from ....dialects.core import Node, Program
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

    def visit(node: Node, use: Use) -> None:
        if isinstance(node, Var):
            found[node.name].append(use)
        elif isinstance(node, App):
            visit(node.closure, Use(0, isinstance(node.closure, Var), use.depth + 1))
        elif isinstance(node, Apply):
            visit(node.function, Use(use.arguments + 1, True, use.depth))
            visit(node.argument, _PLAIN)
        elif isinstance(node, Instantiate):
            visit(node.function, use._replace(arguments=use.arguments + 1))
        elif isinstance(node, Let):
            visit(node.body, Use(depth=use.depth))
            visit(node.bound, Use(depth=call_depth(found[node.name])))
        else:
            for child in node.subterms():
                visit(child, _PLAIN)

    visit(program.root, _PLAIN)
    return found


def call_depth(of_variable: list[Use]) -> int:
    return max([use.depth for use in of_variable], default=0)
