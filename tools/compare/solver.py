"""Which answers a question can have on a path.

Only the facts that are tied to a question go to z3. They are few, and the same on many paths, so
the result is kept (as in KLEE). Most questions are tied to none, and z3 never sees them.
"""

from collections.abc import Iterable
from typing import Any

from ...dialects.constants import DATA
from .path import DATA_PARTS, Path
from .smt import Translation, z3
from .symbols import Formula, Symbol, Unknown

_BOTH = (False, True)
# z3 counts its effort the same way on every machine. The clock is for where it forgets to.
_EFFORT, _EFFORT_FOR_A_MODEL, _MILLISECONDS = 300_000, 2_000_000, 5_000


class Solver:
    def __init__(self, path: Path) -> None:
        self.path, self.translation = path, Translation()
        self._known: dict[tuple[int, ...], tuple[bool, ...]] = {}
        self._shared = self.session((), _EFFORT)

    def session(self, questions: Iterable[Formula], effort: int = _EFFORT_FOR_A_MODEL) -> Any:
        """A solver of z3 that has been told the path's answers to these questions."""
        session = z3.SimpleSolver(self.translation.context)
        session.set(rlimit=effort, timeout=_MILLISECONDS, ctrl_c=False)
        self._tell(session, [(each, self.path.facts[each]) for each in questions])
        return session

    def _tell(self, session: Any, facts: Iterable[tuple[Formula, bool]]) -> None:
        context = self.translation.context.ref()
        for question, answer in facts:  # `add` would take ten times as long
            z3.Z3_solver_assert(
                context, session.solver, self.translation.fact(question, answer).ast
            )

    def answers(self, question: Formula) -> tuple[bool, ...]:
        """Those that z3 does not rule out."""
        path, subject = self.path, question.operands[0]
        if question.operator == "is" and not self._wholes(subject):
            is_last = subject.type == DATA and len(path.shapes[subject]) == len(DATA_PARTS) - 1
            return (True,) if is_last else _BOTH
        tied = self.tied(question.unknowns)
        if all(_compares_with_constant(each, subject) for each in [question, *tied]):
            return _BOTH
        key = (question.number, *[2 * each.number + path.facts[each] for each in tied])
        if key not in self._known:
            self._shared.push()
            self._tell(self._shared, [(each, path.facts[each]) for each in tied])
            if not self._is_possible(question, True):
                self._known[key] = (False,)
            else:
                self._known[key] = _BOTH if self._is_possible(question, False) else (True,)
            self._shared.pop()
        return self._known[key]

    def _is_possible(self, question: Formula, answer: bool) -> bool:
        self._shared.push()
        self._tell(self._shared, [(question, answer)])
        result = self._shared.check()
        self._shared.pop()
        return result != z3.unsat

    def _wholes(self, unknown: Unknown | None) -> list[Unknown]:
        """It, and those that it is a part of, if a fact says more of them than their form."""
        found: list[Unknown] = []
        while unknown is not None:
            if self.path.mentions.get(unknown):
                found.append(unknown)
            unknown = unknown.parent
        return found

    def tied(self, unknowns: Iterable[Unknown]) -> list[Formula]:
        """The answered questions that bear on these unknowns, however indirectly."""
        path, pending, seen, found = self.path, list(unknowns), set[Unknown](), set[Formula]()
        while pending:
            unknown = pending.pop()
            if unknown in seen:
                continue
            seen.add(unknown)
            pending += self._wholes(unknown.parent)
            found.update(path.shapes.get(unknown, ()))
            if unknown in path.settled:
                pending += unknown.parts.values()
            for question in path.mentions.get(unknown, ()):
                found.add(question)
                pending += question.unknowns
        return sorted(found, key=lambda each: each.number)


def _compares_with_constant(question: Formula, subject: Any) -> bool:
    if question.operator != "equals" or not isinstance(subject, Unknown):
        return False
    return question.operands[0] is subject and not isinstance(question.operands[1], Symbol)
