"""The tree of both programs' paths, as far as it has been unfolded. Each fork is one question."""

from collections import Counter
from collections.abc import Callable
from math import inf
from typing import NamedTuple

from .product import Fork, Leaf, Product
from .solver import Solver
from .symbols import Formula
from .values import End

DEEPEST = 2000
# A search for an item that cannot be there goes on for ever. So one descent takes a loop only so
# many rounds further: over numbers, and over a list.
_ROUNDS = (24, 2)
_VALUES = (End.SAME_VALUE, End.UNSEEN_VALUES)


class Node:
    __slots__ = ("children", "entered", "has_diverged", "nearest", "state")

    def __init__(self, state: Fork | Leaf, entered: set[int], depth: int) -> None:
        self.state, self.entered = state, entered
        self.has_diverged = isinstance(state, Fork) and state.has_diverged
        self.children: dict[bool, Node] | None = None
        self.nearest: float = depth if isinstance(state, Fork) else inf
        """The depth of the nearest fork that is still to be unfolded, here or below."""


class Turn(NamedTuple):
    node: Node
    question: Formula
    answer: bool
    is_free: bool
    """Whether the other answer leads anywhere but straight to the same failure of both."""


class Descent(NamedTuple):
    turns: list[Turn]
    gave_value: bool


class Tree:
    """`visit` is called at each leaf, while the path holds what is assumed there."""

    def __init__(self, product: Product, solver: Solver, visit: Callable[[Leaf], None]) -> None:
        self._product, self._solver, self._visit = product, solver, visit
        self._path = product.path
        self.reached: set[int] = set()
        self.ends = Counter[End]()
        self.first_gap: float = inf
        """The least depth of a leaf at which the programs are not known to agree."""

    def plant(self) -> None:
        self.root = self._node(self._product.start(), 0)

    def _node(self, state: Fork | Leaf, depth: int) -> Node:
        entered = set[int]()
        for runner in self._product.runners:
            entered |= runner.entered & runner.branches
            runner.entered.clear()
        self.reached |= entered
        if isinstance(state, Fork) and depth == DEEPEST:
            state = Leaf(End.OPEN, state.given, f"a path has more than {DEEPEST:,} decisions")
        if isinstance(state, Leaf):
            self.ends[state.end] += 1
            if state.end not in (End.BOTH_FAIL, End.SAME_VALUE):
                self.first_gap = min(self.first_gap, depth)
            self._visit(state)
        return Node(state, entered, depth)

    def _unfold(self, node: Node, fork: Fork, depth: int) -> dict[bool, Node]:
        children: dict[bool, Node] = {}
        for answer in self._solver.answers(fork.question):
            self._path.assume(fork.question, answer)
            children[answer] = self._node(self._product.resume(fork), depth + 1)
            self._path.retract()
        node.children, node.state = children, fork._replace(sides=())
        return children

    def descend(self, choose: Callable[[Node, Formula], bool], tick: Callable[[], None]) -> Descent:
        """Go from the root to a new leaf, or some way into a loop.

        `choose` decides where both answers are still open.
        """
        self._path.clear()
        node, turns, gave_value, unfolded = self.root, list[Turn](), False, Counter[int]()
        try:
            while isinstance(fork := node.state, Fork):
                question, children = fork.question, node.children
                if children is None:
                    unfolded[question.role] += 1
                    if unfolded[question.role] > _ROUNDS[question.operator == "is"]:
                        break
                    tick()
                    children = self._unfold(node, fork, len(turns))
                    answers = [x for x, child in children.items() if _ends(child, *_VALUES)]
                    gave_value = bool(answers)
                else:
                    answers = []
                answers = answers or [x for x, child in children.items() if child.nearest < inf]
                answer = choose(node, question) if len(answers) == 2 else [*answers, *children][0]
                other = children.get(not answer)
                is_free = other is not None and not _ends(other, End.BOTH_FAIL)
                turns.append(Turn(node, question, answer, is_free))
                self._path.assume(question, answer)
                node = children[answer]
        finally:
            for turn in reversed(turns):
                turn.node.nearest = min([x.nearest for x in (turn.node.children or {}).values()])
        return Descent(turns, gave_value)


def _ends(node: Node, *ends: End) -> bool:
    return isinstance(node.state, Leaf) and node.state.end in ends
