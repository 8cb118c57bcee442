"""The ledger's machine, with each step and each builtin's work put down to a node.

Note "Marks". The machine reports a step by its operation, so the code gets operations that are
equal to the plain ones and also know their node. It reports a builtin's call with no place at all.
So each argument, and each branch, is passed through a mark, which costs nothing and notes its
application or `case`: the call that follows is that node's.
"""

from collections import Counter
from collections.abc import Sequence
from typing import Any, NamedTuple

from ...dialects.constants import BUILTINS
from ...dialects.core import Argument
from ...dialects.uplc import Script
from ...dialects.uplc.code import (
    APPLY,
    BUILTIN,
    CASE,
    CONSTANT,
    CONSTR,
    DELAY,
    FORCE,
    LAMBDA,
    OPERATIONS,
    SPILL,
    Code,
    to_code,
)
from ...dialects.uplc.evaluate import UplcEvaluator, as_constants
from ...dialects.uplc.machine import execute
from ...dialects.uplc.primitives import plain

_FREE = -1


class _Step(int):
    node: int


def _step(operation: int, node: int) -> _Step:
    step = _Step(operation)
    step.node = node
    return step


class _Mark(NamedTuple):
    node: int
    info: Any = BUILTINS["iData"]  # the machine asks only how many arguments it takes


class _Counts(list[int]):
    def __init__(self) -> None:
        super().__init__([0] * OPERATIONS)
        self.runs: Counter[int] = Counter()

    def __setitem__(self, operation: Any, count: Any) -> None:
        if isinstance(operation, _Step):
            if operation.node == _FREE:
                return
            self.runs[operation.node] += 1
        super().__setitem__(operation, count)


class _Marking:
    """Numbers the nodes from 0, parents first."""

    def __init__(self) -> None:
        self._count = 0

    def marked(self, code: Code) -> Code:
        if code[0] == SPILL:
            return SPILL, self.marked(code[1])
        node, self._count = self._count, self._count + 1
        step = _step(code[0], node)
        if step == APPLY:
            return step, self.marked(code[1]), self._through_mark(code[2], node)
        if step == CASE:
            return step, self.marked(code[1]), [self._through_mark(each, node) for each in code[2]]
        if step == CONSTR:
            return step, code[1], [self.marked(each) for each in code[2]]
        if step in (LAMBDA, DELAY, FORCE):
            return step, self.marked(code[1])
        return step, *code[1:]

    def _through_mark(self, code: Code, node: int) -> Code:
        mark = _step(CONSTANT, _FREE), (BUILTIN, _Mark(node), 0, ())
        return _step(APPLY, _FREE), mark, self.marked(code)


class Meter(UplcEvaluator):
    """It is good for one run."""

    def result(self, root: Script, arguments: Sequence[Argument]) -> Any:
        counts = _Counts()
        self.counts: list[int] = counts
        self.runs = counts.runs
        """How often each node was evaluated."""
        self.work: dict[tuple[int, str], tuple[int, int]] = {}
        """The cpu and memory of each builtin at each node that gave it its last argument."""
        self._node = 0
        code = _Marking().marked(to_code(root.body, 0, {}))
        for constant in as_constants(arguments):
            code = APPLY, code, to_code(constant, 0, {})
        try:
            return plain(execute(code, self))
        finally:
            self.allowance()

    def call(self, primitive: Any, arguments: Sequence[Any]) -> Any:
        if isinstance(primitive, _Mark):
            self._node = primitive.node
            return arguments[0]
        before, key = self._spent(), (self._node, primitive.info.name)
        try:
            return super().call(primitive, arguments)
        finally:
            after, (cpu, memory) = self._spent(), self.work.get(key, (0, 0))
            self.work[key] = (
                cpu + after["cpu"] - before["cpu"],
                memory + after["memory"] - before["memory"],
            )
