"""Where paths through a C function meet: its labels, and the jumps to them."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from ....dialects.core import Node, free_variables
from ....dialects.ml import (
    Expr,
    Join,
)
from .c_frame import Frame
from .c_globals import Globals


class Meeting(NamedTuple):
    """A C label, for a join point or for what follows a `let` of a compound expression."""

    label: str
    params: Sequence[str]
    frame: Frame


class Meetings(Globals):
    meetings: dict[str, Meeting]

    def tail(self, expression: Expr, then: Meeting | None) -> None:
        """Write an expression that gives its value to `then`, or else returns it."""
        raise NotImplementedError

    def live(self, rest: Sequence[Node], then: Meeting | None) -> set[str]:
        """The variables of the frame that are needed by `rest`, or by where it goes."""
        present, live = set(self.frame.variables()), set(then.frame.variables() if then else ())
        for node in rest if present else ():
            free = free_variables(node)
            live |= free & present
            for label in free & self.meetings.keys() if self.meetings else ():
                live.update(self.meetings[label].frame.variables())
        return live

    def meeting(self, hint: str, params: Sequence[str], live: Collection[str]) -> Meeting:
        return Meeting(self.unit.fresh(hint), params, self.frame.at_meeting(live))

    def go(self, meeting: Meeting, values: Sequence[str]) -> None:
        moves = [(self.local(p), v) for p, v in zip(meeting.params, values, strict=True)]
        moves = [(param, value) for param, value in moves if param != value]
        statements = [f"{param} = {value};" for param, value in moves]
        if {param for param, _ in moves} & {value for _, value in moves}:
            copies = ", ".join([f"next{i} = {value}" for i, (_, value) in enumerate(moves)])
            statements = [f"{param} = next{i};" for i, (param, _) in enumerate(moves)]
            statements = [f"{{ Value {copies};", *statements, "}"]
        self.write(*statements, *self.frame.load(meeting.frame.locals), f"goto {meeting.label};")

    def arrive(self, meeting: Meeting) -> None:
        self.lines.append(f"{'  ' * (self.depth - 1)}{meeting.label}:")
        self.frame = meeting.frame.copy()
        self.frame.locals += meeting.params
        for param in meeting.params:  # declared here, since there may be no jump that sets it
            self.local(param)
        self.share(meeting.params)

    def give(self, value: str, then: Meeting | None) -> None:
        if then is None:
            self.write(f"return {value};")
        else:
            self.go(then, [value])

    def join(self, join: Join, then: Meeting | None) -> None:
        self.frame.keep(self.live([join], then))
        self.save_if_crowded()
        live = self.live(join.labels, then)
        for label in join.labels:
            params = [param.name for param in label.params]
            self.meetings[label.name] = self.meeting(label.name, params, live)
        self.tail(join.body, then)
        for label in join.labels:
            self.arrive(self.meetings[label.name])
            self.tail(label.body, then)
