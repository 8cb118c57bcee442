"""What the flow analysis notes as it goes."""

from collections import defaultdict

from ....dialects.core import Term
from .scott import Scott
from .values import Cell, Made, Value


class Findings:
    def __init__(self) -> None:
        self.variables: defaultdict[str, list[Cell]] = defaultdict(list)
        """The cell of each instance; and under "=" and a λ's variable, those of its body."""
        self.operands: defaultdict[int, list[Cell]] = defaultdict(list)
        """By id, for the first argument of each builtin."""
        self.meetings: list[tuple[Term | None, Value]] = []
        """Each frame or `case` with each value that reaches it. None is any other use."""
        self.matches: defaultdict[int, list[Made]] = defaultdict(list)
        """By the id of the last frame, the Scott-encoded values that some frames take apart."""
        self.inner_frames: set[int] = set()
        self.branches: set[tuple[int, int]] = set()
        """The id of each `case`, with each branch that it may take."""
        self.scotts: dict[int, Scott | None] = {}
        """By id, for each λ and `delay` that is evaluated."""
