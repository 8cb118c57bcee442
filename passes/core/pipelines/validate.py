"""Whether an order of passes is possible, decided from their contracts before any runs."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from pyrsistent import pvector
from pyrsistent.typing import PVector

from ....dialects.core import Dialect, InputError, Program
from ..registry import all_passes
from ..rewriting.contract import Feature
from ..rewriting.declare import Pass
from .pipeline import Entry, Repeat


class ImpossibleOrder(InputError):
    pass


@dataclass(frozen=True, slots=True)
class State:
    """What is known about the program at a place in a pipeline."""

    dialect: Dialect
    program: Program | None = None
    """The program that entered the pipeline, if it is known."""
    history: PVector[tuple[Dialect, Pass]] = pvector()
    """The passes so far, each with the dialect that it read."""
    only_dialects: bool = False
    """Whether to leave features out of account."""

    def origin(self, feature: Feature) -> str | None:
        """What may have put a feature in the program; None if it cannot be there."""
        if self.only_dialects or not feature.is_possible_in(self.dialect):
            return None
        for source, action in reversed(self.history):
            if feature in action.removes:
                return None
            if feature in action.introduces or not feature.is_possible_in(source):
                return f"{action.name} may introduce"
        if self.program is None:
            return "the program may contain"
        return "the program contains" if feature.find(self.program) else None

    def allows(self, action: Pass) -> bool:
        if action.target(self.dialect) is None:
            return False
        return not any(self.origin(feature) for feature in action.requires_absent)

    def after(self, action: Pass) -> State:
        """The state once a pass has run; an `ImpossibleOrder` if it cannot."""
        target = action.target(self.dialect)
        if target is None:
            raise ImpossibleOrder(self._wrong_dialect(action))
        for feature in action.requires_absent:
            if origin := self.origin(feature):
                raise ImpossibleOrder(self._unwanted(action, feature, origin))
        return replace(self, dialect=target, history=self.history.append((self.dialect, action)))

    def _wrong_dialect(self, action: Pass) -> str:
        given = f"{self.history[-1][1].name} before it gives" if self.history else "the program is"
        reads = " or ".join(map(str, action.targets))
        bridges = [p for p in all_passes().values() if p.target(self.dialect) in action.targets]
        mend = _mend("between them" if self.history else "first", bridges)
        earlier = [past.name for source, past in self.history if source in action.targets]
        if earlier and not mend:
            mend = f"; move it before {earlier[-1]}"
        return f"impossible order: {action.name} reads {reads}, but {given} {self.dialect}{mend}"

    def _unwanted(self, action: Pass, feature: Feature, origin: str) -> str:
        menders = [
            p for p in all_passes().values() if feature in p.removes and p.target(self.dialect)
        ]
        mend = f"; {feature.advice}" if feature.advice else _mend(f"before {action.name}", menders)
        place = f", after {self.history[-1][1].name}," if self.history else ""
        return f"impossible order: {action.name}{place} cannot take {feature}, which {origin}{mend}"


def _mend(place: str, passes: Sequence[Pass]) -> str:
    return f"; put {' or '.join(p.name for p in passes[:4])} {place}" if passes else ""


def validate(entries: Iterable[Entry], state: State) -> State:
    """The state after these entries; an `ImpossibleOrder` if they cannot run from `state`."""
    for entry in entries:
        if isinstance(entry, Repeat):
            once = validate(entry.entries, state)
            if once.dialect != state.dialect:
                change = f"{state.dialect} into {once.dialect}"
                raise ImpossibleOrder(
                    f"impossible order: {entry} turns {change}, so it cannot repeat"
                )
            state = validate(entry.entries, once) if entry.cap > 1 else once
        else:
            state = state.after(entry.action)
    return state
