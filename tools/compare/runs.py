"""Where the symbolic run of a program can stand, and what the runs of all dialects offer."""

from collections.abc import Sequence
from typing import Any, NamedTuple, TypeAlias

from ...dialects.core import Argument, Program
from .path import Path
from .symbols import Formula

OUT_OF_FUEL = "a run was out of fuel"


class Returned(NamedTuple):
    value: Any
    log: tuple[Any, ...]


class Failed(NamedTuple):
    log: tuple[Any, ...]


class Lost(NamedTuple):
    """The run cannot be followed any further."""

    reason: str


class Waiting(NamedTuple):
    question: Formula
    rest: Any
    """What the runner needs in order to go on, once the question has an answer."""


Standing: TypeAlias = Returned | Failed | Lost | Waiting


class Built(NamedTuple):
    """A value of a datatype, by its constructor's name or number."""

    label: str | int
    fields: Sequence[Any]


class Hidden(NamedTuple):
    """A value that is known only by what it does."""

    takes_arguments: bool


class Runner:
    """This one follows no run at all, so its programs can only be tested."""

    is_exact = False
    """Whether a proof may rest on it."""

    def __init__(self, program: Program, path: Path, fuel: int) -> None:
        self.program, self.path, self.fuel = program, path, fuel
        self.branches: set[int] = set()
        """The bodies of functions, the delayed terms and the arms of cases, each by its `id`."""
        self.entered: set[int] = set()
        """Those that have run since this was cleared, and perhaps other pieces of code."""
        self.assumptions: set[str] = set()

    def start(self, arguments: Sequence[Argument], before: Returned | None = None) -> Standing:
        """`before` is how the run on all arguments but the last ended."""
        return Lost(f"{self.program.dialect} is not evaluated symbolically")

    def resume(self, waiting: Waiting) -> Standing:
        raise NotImplementedError

    def view(self, value: Any) -> Any:
        """A result, or a field of one, as a constant, a symbol, a `Built` or a `Hidden`."""
        raise NotImplementedError
