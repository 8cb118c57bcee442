"""The C for `let` and `letrec`."""

from ....dialects.ml import (
    Let,
    LetRec,
    Reference,
)
from .c_meetings import Meeting, Meetings
from .c_runs import COMPOUND


class Bindings(Meetings):
    def let(self, let: Let, then: Meeting | None) -> None:
        if self.made_static(self.without_nullary([let])):
            return
        if isinstance(let.bound, COMPOUND):
            self.save_if_crowded()
            meeting = self.meeting("after", [let.name], self.live([let.body], then))
            self.tail(let.bound, meeting)
            self.arrive(meeting)
        else:
            self.cases[type(let.bound)](self, let.bound, let.name, self.live([let.body], then))
            self.share([let.name])

    def recursive_let(self, let: LetRec, then: Meeting | None) -> None:
        bindings = self.without_nullary(let.bindings)
        if not self.made_static(bindings):
            names = [binding.name for binding in bindings]
            objects = [
                self.described(each.name, each.bound, not isinstance(each.bound, Reference), names)
                for each in bindings
            ]
            self.allocate(objects, self.live([let.body], then))
            self.share(names)
