"""The order in which paths are tried.

A validator fails on nearly every path, and two failures agree. So a difference shows only on a
path that passes through it and goes on to a value. The search keeps each path that did something
new, and changes one of its answers at a time, as a fuzzer changes an input. A question is the
same object on every path, so the answers after the changed one still apply.
"""

import heapq
from collections import Counter
from collections.abc import Callable
from itertools import count
from math import inf
from typing import Any, NamedTuple

from ...dialects.core.generate.choices import Choices
from .symbols import Formula, Unknown
from .tree import Descent, Node, Tree, Turn

_REPAIRS = 6
# The chance that a list has a first item, a second, and each further one.
_LONGER = (0.9, 0.15, 0.1)


class _Change(NamedTuple):
    rank: float
    age: int
    discount: float
    turn: Turn
    answers: dict[Formula, bool]


class Search:
    """`tick` is called before each piece of work, and raises when the time is up."""

    def __init__(self, tree: Tree, choices: Choices, tick: Callable[[], None]) -> None:
        self._tree, self._choices, self._tick = tree, choices, tick
        self._changes: list[_Change] = []
        self._tried = Counter[tuple[int, bool]]()
        self._seen: dict[tuple[bool, bool], set[Any]] = {}
        self._kept: list[Descent] = []
        self._ages = count(0, -1)

    def run(self) -> None:
        """It ends only if every path has been followed."""
        for round in count():
            if self._tree.root.nearest == inf:
                return
            if round % 8 == 7:
                self._descend(self._nearer)
            elif round % 8 == 3 or not self._changes:
                self._shake()
            else:
                self._change()

    def _change(self) -> None:
        while self._changes:
            change = heapq.heappop(self._changes)
            turn, key = change.turn, (change.turn.question.role, not change.turn.answer)
            if not _can_change(turn):
                continue
            if (rank := self._tried[key] - change.discount) > change.rank:
                heapq.heappush(self._changes, change._replace(rank=rank))
                continue
            self._tried[key] += 1
            return self._follow(change.answers | {turn.question: not turn.answer}, turn.question)

    def _shake(self) -> None:
        """Answer some of a kept path's questions anew."""
        turns = self._choices.pick(self._kept).turns if self._kept else []
        share = self._choices.pick((0.05, 0.1, 0.3, 1))
        self._follow({x.question: x.answer for x in turns if not self._choices.chance(share)}, None)

    def _follow(self, answers: dict[Formula, bool], fixed: Formula | None) -> None:
        """If the path fails, try again with one of its later answers changed."""

        def choose(node: Node, question: Formula) -> bool:
            return answers[question] if question in answers else self._guess(question)

        for _ in range(_REPAIRS):
            descent = self._descend(choose)
            later: list[Turn] = []
            roles = set[int]()
            for turn in descent.turns:
                if turn.question is fixed:
                    later.clear()
                elif turn.question.role not in roles and _can_change(turn):
                    later.append(turn)
                roles.add(turn.question.role)
            if descent.gave_value or not later:
                return
            while len(later) > 1 and self._choices.chance(0.5):
                later.pop()
            answers.update({turn.question: turn.answer for turn in descent.turns})
            answers[later[-1].question] = not later[-1].answer

    def _nearer(self, node: Node, question: Formula) -> bool:
        """Towards the shortest path that is open, so that the bound grows."""
        no, yes = [(node.children or {})[answer].nearest for answer in (False, True)]
        return self._guess(question) if no == yes else yes < no

    def _guess(self, question: Formula) -> bool:
        """Lists of one item, which is the one that is looked for."""
        subject = question.operands[0]
        if question.operator == "is" and isinstance(subject, Unknown):
            if subject.type.name == "list" and not subject.is_fields:
                return self._choices.chance(_LONGER[min(subject.position, 2)])
            return self._choices.chance(0.7)
        is_match = question.operator == "equals" and not isinstance(question.operands[1], int)
        return self._choices.chance(0.85 if is_match else 0.5)

    def _descend(self, choose: Callable[[Node, Formula], bool]) -> Descent:
        descent = self._tree.descend(choose, self._tick)
        features, has_diverged = set[Any](), False
        for node, question, answer, is_free in descent.turns:
            has_diverged |= node.has_diverged
            features |= (node.children or {})[answer].entered
            if is_free:
                features.add((question.role, answer))
        seen = self._seen.setdefault((descent.gave_value, has_diverged), set())
        if not features <= seen:
            seen |= features
            self._keep(descent, has_diverged)
        return descent

    def _keep(self, descent: Descent, has_diverged: bool) -> None:
        self._kept.append(descent)
        answers = {turn.question: turn.answer for turn in descent.turns}
        discount = 1.5 * descent.gave_value + 2.5 * has_diverged
        for turn in filter(_can_change, descent.turns):
            rank = self._tried[turn.question.role, not turn.answer] - discount
            heapq.heappush(self._changes, _Change(rank, next(self._ages), discount, turn, answers))


def _can_change(turn: Turn) -> bool:
    return turn.is_free and (turn.node.children or {})[not turn.answer].nearest < inf
