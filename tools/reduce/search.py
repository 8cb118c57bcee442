"""The search: from the root down, keep each edit after which the test still holds."""

from collections.abc import Callable, Sequence
from contextlib import suppress

from ...dialects.core import Argument, Node, Program, TypeLevel, deep, walk
from .edits import Edits
from .failures import is_failure

Test = Callable[[Program], bool]


class Enough(Exception):
    """A test may raise this to end the search with the best program so far."""


def _cost(root: Node) -> tuple[int, int, int]:
    """What the search lowers: nodes, then variables and errors, then the bulk of the rest."""
    variables = bulk = 0
    for node in walk(root):
        variables += node.shape.variable is not None or is_failure(node.__class__)
        for value in node.values():
            if isinstance(value, TypeLevel):
                bulk += value.size
            elif isinstance(value, tuple):
                bulk += len(value)  # pyright: ignore[reportUnknownArgumentType]
            elif isinstance(value, int):
                bulk += value.bit_length() + (value < 0)
            elif not (isinstance(value, Node) or node.shape.binders or node.shape.variable == 0):
                bulk += len(repr(value))
    return root.size, variables, bulk


class _Search:
    def __init__(self, program: Program, test: Test, arguments: Sequence[Argument]) -> None:
        self._test, self._arguments = test, arguments
        self._tried: set[int] = set()
        self._accept(program)

    def _accept(self, program: Program) -> None:
        self.best, self._cost = program, _cost(program.written)
        self._edits = Edits(program, fitting_arguments(program, self._arguments))

    def _try(self, root: Node) -> bool:
        size = root.size
        if size > self._cost[0] or (size == self._cost[0] and _cost(root) >= self._cost):
            return False
        if hash(root) in self._tried:
            return False
        self._tried.add(hash(root))
        candidate = Program(self.best.dialect, root, None, self.best.observed, self.best.settings)
        try:
            candidate.check_settings() if candidate.settings else candidate.check()
        except Exception:  # a user's checker may crash on what is ill typed
            return False
        if not self._test(candidate):
            return False
        self._accept(candidate)
        return True

    def _improve(self, index: int) -> bool:
        place = self._edits.places[index]
        return any(self._try(place.holding(node)) for node in self._edits.at(place))

    def run(self) -> None:
        start = None
        while start is not self.best:
            start, index = self.best, 0
            self._try(self._edits.pruned())
            while index < len(self._edits.places):
                index += not self._improve(index)
            while start is self.best and any(map(self._try, self._edits.everywhere())):
                pass


def fitting_arguments(program: Program, arguments: Sequence[Argument]) -> tuple[Argument, ...]:
    """As many of the arguments as the program, whose type may have changed, still takes."""
    wanted = program.typing.parameters(program.type)
    if wanted is None:
        return tuple(arguments)
    fits = [argument.type == type for argument, type in zip(arguments, wanted, strict=False)]
    return tuple(arguments[: [*fits, False].index(False)])


@deep()
def reduce(program: Program, test: Test, arguments: Sequence[Argument] = ()) -> Program:
    """A small, well-typed program of which `test` holds, as it must of `program`.

    `arguments` are what the test applies the program to, if it runs it.
    """
    search = _Search(program.check(), test, arguments)
    with suppress(Enough):
        search.run()
    return search.best
