"""A run of `let`s that is being put together, and has no body yet."""

from typing import Any

from ...dialects.core import Term, Type
from ...dialects.core.role import children_but
from ...dialects.fir import Let
from ..core import Rewrite


def rewritten_head(let: Term, rewrite: Rewrite) -> dict[str, Any]:
    """The children of any kind of `let` but its body, rewritten, as changes for `set`."""
    return children_but(let, ("body",), rewrite)


class Block(list[tuple[Term, dict[str, Any]]]):
    """Each entry is a `let` with changes. One that ends up unchanged stays the same node."""

    def bind(self, name: str, type: Type, bound: Term) -> None:
        self.append((Let(name, type, bound, bound), {}))

    def around(self, body: Term, start: int = 0) -> Term:
        """`body` under the entries from `start` on, which leave the block."""
        while len(self) > start:
            let, changes = self.pop()
            body = let.set(body=body, **changes)
        return body
