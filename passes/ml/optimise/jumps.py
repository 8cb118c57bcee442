"""Putting labels around an expression, or in the place of the only jump to them."""

from collections.abc import Mapping, Sequence
from typing import Any

from ....dialects.core import Node
from ....dialects.ml import Atom, Expr, Join, Jump, Label, Var


def with_labels(body: Expr, labels: Sequence[Label], jumps: Mapping[str, int]) -> Expr:
    """Binders must be unique, and each label must be reached from `body`."""
    once = {label.name: label for label in labels if jumps[label.name] == 1}
    atoms: dict[str, Atom] = {}

    def placed(node: Node) -> Any:
        if isinstance(node, Var):
            return atoms.get(node.name, node)
        if not (isinstance(node, Jump) and node.label.name in once):
            return node.map(placed)
        label = once[node.label.name]
        for param, argument in zip(label.params, node.args, strict=True):
            atoms[param.name] = placed(argument)
        return placed(label.body)

    body, shared = placed(body), [placed(label) for label in labels if label.name not in once]
    return Join(tuple(shared), body) if shared else body
