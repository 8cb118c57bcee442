"""The most memory that a run needs at any moment, if nothing is kept longer than it must be.

A value is live if a term that is still to be evaluated has a variable for it, if it has been
computed and not yet used, or if a live value holds it. This takes an evaluator that goes by cases.
"""

import gc
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from types import FunctionType, MethodType, ModuleType
from typing import Any

from ...dialects.constants import BuiltinInfo
from ...dialects.core import Argument, Environment, Evaluator, Node, Program, Status, free_variables

_MOST_STEPS = 5000
_STATIC = (Node, type, ModuleType, FunctionType, MethodType, BuiltinInfo, Evaluator)


def can_measure(program: Program) -> bool:
    """A machine with a loop of its own has no cases."""
    owners = program.dialect.evaluator.__mro__
    return any(
        "forms" in getattr(m, "__dict__", ()) for each in owners for m in vars(each).values()
    )


def _words(roots: Iterable[Any]) -> int:
    """One for each reference, and one for each eight bytes of a constant that is not tiny."""
    pending, total = list(roots), 0
    seen: set[object] = set()
    while pending:
        value = pending.pop()
        total += 1
        if isinstance(value, int | bytes | str):
            size = value.bit_length() // 8 if isinstance(value, int) else len(value)
            total += 0 if (type(value), value) in seen else size // 8
            seen.add((type(value), value))
        elif id(value) not in seen and not isinstance(value, _STATIC):
            seen.add(id(value))
            pending += [each for each in gc.get_referents(value) if not isinstance(each, _STATIC)]
    return total


@dataclass(slots=True)
class _Frame:
    node: Node
    environment: Environment
    begun: list[Node] = field(default_factory=list[Node])
    results: list[Any] = field(default_factory=list[Any])

    def names(self) -> set[str]:
        if not self.begun:
            return set(free_variables(self.node))
        waiting = [c for c in self.node.subterms() if not any(c is each for each in self.begun)]
        return {name for child in waiting for name in free_variables(child)}

    def roots(self) -> list[Any]:
        known = self.environment
        return [*self.results, *[known[name] for name in self.names() if name in known]]


def live_memory(program: Program, arguments: Sequence[Argument]) -> int | None:
    """In words; None if the run is too long to be measured at every step."""
    evaluator: Any = program.dialect.evaluator(_MOST_STEPS)
    stack: list[_Frame] = []
    plain, cases, peak = evaluator.evaluate, evaluator.cases, 0

    def step(self: Evaluator, node: Node, environment: Environment) -> Any:
        nonlocal peak
        stack.append(_Frame(node, environment))
        peak = max(peak, _words([root for frame in stack for root in frame.roots()]))
        try:
            return cases[type(node)](self, node, environment)
        finally:
            stack.pop()

    def evaluate(node: Node, environment: Environment) -> Any:
        waiting = stack[-1] if stack else _Frame(node, environment)
        waiting.begun.append(node)
        waiting.results.append(plain(node, environment))
        return waiting.results[-1]

    evaluator.cases = dict.fromkeys(program.dialect.forms, step)
    evaluator.evaluate = evaluate
    return None if evaluator.run(program, arguments).status is Status.OUT_OF_FUEL else peak
