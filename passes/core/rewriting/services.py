"""What a `rewrite` does for a rule besides traversing: names, copies, types and errors."""

from collections.abc import Callable, Iterable
from functools import cache
from inspect import signature
from typing import Any

from ....dialects.core import InputError, Node, Program, Type, freshen
from ....dialects.core.binders.names import Supply
from ....dialects.core.forms.node import TERMS, TYPES, N
from .retyping import Retyping


class Refusal(InputError):
    """A pass cannot take this program, and has said why."""


class Services:
    """The attributes of a `rewrite` that do not traverse."""

    def __init__(self, program: Program, retyping: Retyping) -> None:
        self.program, self._retyping = program, retyping
        self._supply: Supply | None = None

    def by_name(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in _SERVICES}

    @property
    def supply(self) -> Supply:
        if self._supply is None:
            self._supply = self.program.names.copy()
        return self._supply

    @property
    def claimed(self) -> int:
        """A count that grows with each fresh name."""
        terms, types = (self._supply or self.program.names).taken
        return len(terms) + len(types)

    def fresh(self, name: str = "x", type: Type | None = None) -> str:
        name = self.supply.claim(TERMS, name)
        if type is not None:
            self._retyping.assumed[name] = type
        return name

    def fresh_type(self, name: str = "a") -> str:
        return self.supply.claim(TYPES, name)

    def copy(self, node: N) -> N:
        self._retyping.copies.append(copied := freshen(node, self.supply))
        return copied

    def type_of(self, node: Node) -> Any:
        return self._retyping.type_of(node)

    def in_order(self, names: Iterable[str]) -> list[str]:
        return sorted(names, key=(self._supply or self.program.names).taken[TERMS].__getitem__)

    def types_in_order(self, names: Iterable[str]) -> list[str]:
        return sorted(names, key=(self._supply or self.program.names).taken[TYPES].__getitem__)

    def error(self, node: Node, message: str) -> InputError:
        source = self.program.source
        return Refusal(str(source.error(node.at or 0, message)) if source else message)


_SERVICES = ("fresh", "fresh_type", "copy", "type_of", "in_order", "types_in_order", "error")


class Made(dict[Any, Any]):
    """What a function makes of each key, made when it is first asked for."""

    def __init__(self, make: Callable[[Any], Any]) -> None:
        self._make = make

    def __missing__(self, key: Any) -> Any:
        made = self[key] = self._make(key)
        return made


@cache
def takes_argument(kind: type) -> bool:
    return any(each.default is each.empty for each in signature(kind).parameters.values())
