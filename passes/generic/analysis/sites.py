"""The features that Lamella's passes give to a policy. They are alike, so one policy serves all."""

from ....dialects.core import Node, Program
from ....dialects.roles import Group
from ...core import Rewrite
from ...core.rewriting.policies import policy_option

# A copy that gives a function is a piece of code of its own: each cell of a Scott literal would be.
MOST_COPIED_FUNCTIONS = 500
SITE_POLICY = policy_option("weights: default=1 loops=1", "weights: bias=-1 default=1 loops=0.1")
"""A search tries being bold inside loops, and doing nothing outside them."""
LARGEST_COPY = 1000
"""A pass with no allowance for the whole run does not ask about anything larger."""


class _Nesting:
    def __init__(self, program: Program) -> None:
        self._depths: dict[int, int] = {}
        self._last = 0
        pending = [(program.root, 0)]
        while pending:
            node, depth = pending.pop()
            self._depths[id(node)] = depth
            role = program.dialect.roles.of(node)
            body = role.body(node) if isinstance(role, Group) else None
            pending += [
                (each, depth + (body is not None and body is not each)) for each in node.subterms()
            ]

    def of(self, node: Node) -> int:
        """A node that is not in the input is part of a copy, which stands at the last site."""
        self._last = self._depths.get(id(node), self._last)
        return self._last


def site_features(
    rewrite: Rewrite, node: Node, *, size: int, uses: int, arguments: int, known: int
) -> dict[str, float]:
    loops, whole = rewrite.once(_Nesting).of(node), rewrite.program.size
    counts = {"size": size, "uses": uses, "arguments": arguments, "known": known}
    return {**counts, "loops": loops, "program_size": whole}
