"""One comparison: the search, its budget, and what may be concluded when it stops."""

from collections.abc import Sequence
from contextlib import suppress
from math import inf
from time import process_time
from typing import Any, NamedTuple

from ...dialects.constants import DATA, ConstantType
from ...dialects.core import Argument, Program
from ...dialects.core.errors import counted
from ...dialects.core.generate.choices import Choices
from ...dialects.core.generate.constants import constant
from .confirm import difference
from .evaluators import runner_for
from .path import Path
from .product import Leaf, Product
from .results import Comparison, Verdict
from .runs import OUT_OF_FUEL
from .search import Search
from .solver import Solver
from .tree import Tree
from .values import End
from .witness import witness

_FIRST_FUEL, _MOST_FUEL, _FUEL_TO_CONFIRM = 50_000, 5_000_000, 10
_RANDOM_TESTS, _FUEL_FOR_A_TEST, _SHARE_FOR_TESTS = 50, 10_000, 0.1
_UNSEEN = "a result is a function, or encoded data, and so was not compared"
_UNCONFIRMED = "on a path they seem to differ, but no arguments were found that show it"


class _Stop(BaseException):
    """Not an `Exception`, so that no evaluator can catch it."""


class Task(NamedTuple):
    programs: Sequence[Program]
    types: Sequence[ConstantType] | None
    ignores_log: bool
    seconds: float
    most_paths: int | None
    seed: int


def symbolically(task: Task) -> Comparison:
    """Fuel starts low, since a path that never ends takes all of it."""
    deadline, fuel = process_time() + task.seconds, _FIRST_FUEL
    while True:
        result = _Attempt(task, deadline, fuel).run(Choices.seeded(task.seed))
        if OUT_OF_FUEL not in result.limits or fuel >= _MOST_FUEL or process_time() > deadline:
            return result
        fuel *= 10


class _Attempt:
    def __init__(self, task: Task, deadline: float, fuel: int) -> None:
        self._task, self._deadline, self._fuel = task, deadline, fuel
        path = Path()
        self._runners = [runner_for(program, path, fuel) for program in task.programs]
        self._product = Product(path, self._runners, task.types, task.ignores_log)
        self._solver = Solver(path)
        self._tree = Tree(self._product, self._solver, self._visit)
        self._types = task.types or ()
        """Of the arguments for random tests. Without types, those of the last path that got far."""
        self._limits: dict[str, None] = {}
        self._tested: dict[tuple[str, ...], bool] = {}
        self._found: Comparison | None = None

    def run(self, choices: Choices) -> Comparison:
        with suppress(_Stop):
            self._tree.plant()
            Search(self._tree, choices, self._tick).run()
        if not self._found and self._limits.keys() - {OUT_OF_FUEL, _UNSEEN}:
            with suppress(_Stop):
                self._test_at_random(choices)
        result = self._found or self._conclusion()
        del self._tree  # it refers back to us, and z3's memory should not wait for a collection
        return result

    def _test_at_random(self, choices: Choices) -> None:
        """A run may show at once what is too hard for z3."""
        deadline = process_time() + self._task.seconds * _SHARE_FOR_TESTS
        for _ in range(_RANDOM_TESTS):
            self._test([Argument(x, constant(choices, x)) for x in self._types], _FUEL_FOR_A_TEST)
            if not process_time() < deadline:
                return

    def _tick(self) -> None:
        most = self._task.most_paths
        if most is not None and self._tree.ends.total() >= most:
            self._limits[f"the search stopped at {counted(most, 'path')}"] = None
            raise _Stop
        if not process_time() < self._deadline:
            self._limits["the time was up before all paths were followed"] = None
            raise _Stop

    def _visit(self, leaf: Leaf) -> None:
        if self._task.types is None and leaf.end is not End.BOTH_FAIL:
            given: list[Any] = self._product.arguments[: leaf.given]
            self._types = [self._product.path.settled.get(each.value, DATA) for each in given]
        if leaf.end in (End.BOTH_FAIL, End.SAME_VALUE):
            return
        if leaf.end is End.UNSEEN_VALUES:
            self._limits[_UNSEEN] = None
            return
        if leaf.reason != OUT_OF_FUEL:
            arguments = witness(self._solver, self._product.arguments[: leaf.given])
            if arguments is not None:
                self._test(arguments, self._fuel * _FUEL_TO_CONFIRM)
        self._limits[leaf.reason or _UNCONFIRMED] = None

    def _test(self, arguments: Sequence[Argument], fuel: int) -> None:
        texts = tuple(map(str, arguments))
        if texts not in self._tested:
            outcomes = difference(self._task.programs, texts, fuel, self._task.ignores_log)
            self._tested[texts] = outcomes is not None
            if outcomes:
                self._found = Comparison(Verdict.DIFFER, texts, outcomes, self._paths())
                raise _Stop

    def _paths(self) -> int:
        ends = self._tree.ends
        return ends.total() - ends[End.OPEN] - ends[End.DIFFERENT]

    def _conclusion(self) -> Comparison:
        tree, limits = self._tree, list(self._limits)
        is_exact = all(runner.is_exact for runner in self._runners)
        if not (limits or is_exact):
            limits.append("no proof rests on an evaluator from outside Lamella")
        depth = min(tree.root.nearest, tree.first_gap - 1)
        return Comparison(
            Verdict.BOUNDED if limits else Verdict.PROVED,
            paths=self._paths(),
            depth=int(depth) if is_exact and 0 <= depth < inf else None,
            tests=sum(self._tested.values()),
            reached=len(tree.reached),
            branches=len({each for runner in self._runners for each in runner.branches}),
            limits=tuple(limits),
            assumptions=tuple(sorted({x for each in self._runners for x in each.assumptions})),
        )
