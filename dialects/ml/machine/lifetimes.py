"""When the interpreter drops a variable, so that no dead one is held across a call."""

from collections.abc import Iterable
from typing import Any

from ...core import Environment, Node, free_variables
from ..syntax import Let, Unbox
from .forms import WITHOUT_CALLS

_FEW = 32


class Lifetimes:
    def __init__(self) -> None:
        self._dying: dict[int, list[str]] = {}
        """At each call in a long chain of bindings, what has died since the call before."""

    def split(self, environment: Environment, user: Node) -> Environment:
        """An environment for `user`'s first child. The given one keeps what the others need."""
        first = free_variables(user.children()[0])
        inner = {name: environment[name] for name in first if name in environment}
        for name in self._dead(environment, user):
            environment.pop(name, None)
        return inner

    def _dead(self, environment: Environment, user: Node) -> Iterable[str]:
        if id(user) in self._dying:
            return self._dying[id(user)]
        if len(environment) > _FEW and isinstance(user, Let | Unbox):
            self._plan(user)
        needed = [free_variables(rest) for rest in user.children()[1:]]
        return [name for name in environment if not any([name in free for free in needed])]

    def _plan(self, rest: Any) -> None:
        """To ask at each call what the rest needs would take quadratic time and space."""
        chain: list[Let | Unbox] = []
        while isinstance(rest, Let | Unbox):
            chain.append(rest)
            rest = rest.body
        live, at_next_call = set(free_variables(rest)), list[str]()
        for link in reversed(chain):
            bound = link.children()[0]
            if link.name not in live:
                at_next_call.append(link.name)
            if type(bound) not in WITHOUT_CALLS:
                at_next_call = self._dying[id(link)] = []
            at_next_call += free_variables(bound) - live
            live |= free_variables(bound)
        del self._dying[id(chain[0])]  # what died before the chain began is not known
