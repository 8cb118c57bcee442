"""The top level of a program: the part that runs at most once. Its variables need no capturing."""

from ....dialects.core import Node, Program, free_variables
from ....dialects.ml import Binding, Join, Lambda, LazyLet, Let, Param, Unbox


def top_level(program: Program) -> frozenset[str]:
    return top_level_of(program.root.body)[0]


def top_level_of(body: Node) -> tuple[frozenset[str], list[Node]]:
    """The variables that the top level binds, and the outermost functions and thunks."""
    names, delayed = set[str](), list[Node]()
    pending = [(body, True)]
    while pending:
        node, runs_once = pending.pop()
        if runs_once and isinstance(node, Let | LazyLet | Unbox | Binding | Param):
            names.add(node.name)
        if isinstance(node, Lambda | Binding):
            delayed.append(node)
        elif isinstance(node, LazyLet):
            delayed.append(node.bound)
            pending.append((node.body, runs_once))
        elif isinstance(node, Join) and _is_loop(node):
            pending += [(node.body, runs_once), *[(label, False) for label in node.labels]]
        else:
            pending += [(child, runs_once) for child in node.children()]
    return frozenset(names), delayed


def _is_loop(join: Join) -> bool:
    names = {label.name for label in join.labels}
    return any([not names.isdisjoint(free_variables(label)) for label in join.labels])
