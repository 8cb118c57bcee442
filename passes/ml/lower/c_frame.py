"""Where the variables of a C function are, at one point in it.

Note "Roots". The collector moves objects, and knows only the stack of roots. So before anything
that may collect, each live variable is saved to a slot `sp[i]`. It stays in that slot for as
long as it lives, so a chain of calls saves it once. A slot whose variable has died is reused or
cleared, so that it keeps nothing alive.
"""

from collections.abc import Callable, Collection
from dataclasses import dataclass, field

_STALE, _CLEARED = "", None


@dataclass(slots=True)
class Frame:
    identifier: Callable[[str], str]
    locals: list[str] = field(default_factory=list[str])
    """The variables that are in C variables."""
    slots: list[str | None] = field(default_factory=list[str | None])

    def copy(self) -> "Frame":
        return Frame(self.identifier, self.locals.copy(), self.slots.copy())

    def variables(self) -> list[str]:
        return [*self.locals, *filter(None, self.slots)]

    def place(self, variable: str) -> str:
        is_saved = variable in self.slots
        return f"sp[{self.slots.index(variable)}]" if is_saved else self.identifier(variable)

    def keep(self, live: Collection[str]) -> None:
        """Forget all but these variables."""
        self.locals = [name for name in self.locals if name in live]
        self.slots = [name if name is _CLEARED or name in live else _STALE for name in self.slots]
        while self.slots and not self.slots[-1]:
            self.slots.pop()

    def at_meeting(self, live: Collection[str]) -> "Frame":
        """The frame where paths from here meet again. They may have used any free slot."""
        frame = Frame(self.identifier, self.locals, [name or _STALE for name in self.slots])
        frame.keep(live)
        return frame

    def unsaved(self) -> int:
        """How many statements `save` would take."""
        return len(self.locals) + self.slots.count(_STALE)

    def save(self, *, reuse: bool = True) -> list[str]:
        """The statements that leave every slot safe for the collector, and no variable outside."""
        statements: list[str] = []
        waiting = self.locals[::-1]
        self.locals = []
        for index, name in enumerate(self.slots):
            if not name and waiting and reuse:
                self.slots[index] = waiting[-1]
                statements.append(f"sp[{index}] = {self.identifier(waiting.pop())};")
            elif name == _STALE:
                self.slots[index] = _CLEARED
                statements.append(f"sp[{index}] = 0;")
        for name in reversed(waiting):
            statements.append(f"sp[{len(self.slots)}] = {self.identifier(name)};")
            self.slots.append(name)
        return statements

    def load(self, variables: Collection[str]) -> list[str]:
        """The statements that copy those of these variables that are saved to their C variables."""
        saved = [(n, i) for i, n in enumerate(self.slots) if n and n in variables]
        return [f"{self.identifier(name)} = sp[{index}];" for name, index in saved]

    def around(self, statement: str) -> list[str]:
        """A statement that may collect, with the slots pushed meanwhile."""
        size = len(self.slots)
        return [f"sp += {size};", statement, f"sp -= {size};"] if size else [statement]
