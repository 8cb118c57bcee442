"""What a `rewrite` does for a rule besides traversing: names, copies, types and errors."""

from collections.abc import Callable, Generator, Iterable
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from inspect import signature
from typing import Any

from ....dialects.core import InputError, Node, Program, Type
from ....dialects.core.binders.names import Supply
from ....dialects.core.binders.renaming import Freshening
from ....dialects.core.forms.node import TERMS, TYPES, N
from .retyping import Retyping

_originals = ContextVar[dict[str, str]]("originals")


@contextmanager
def noting_copies() -> Generator[None]:
    """Surrounds one run of a pass. Analyses belong to a program, so they cannot ask the run."""
    token = _originals.set({})
    try:
        yield
    finally:
        _originals.reset(token)


def original_of(name: str) -> str:
    """The variable that this one is a copy of, in the run at hand; otherwise itself."""
    return _originals.get({}).get(name, name)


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
        freshening, originals = Freshening(self.supply), _originals.get({})
        self._retyping.copies.append(copied := freshening.visit(node))
        for new, old in freshening.old_names[TERMS].items():
            originals[new] = originals.get(old, old)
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
