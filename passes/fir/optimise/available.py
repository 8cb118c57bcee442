"""The calls of builtins that are sure to have been made, and whose results may be used again."""

from ....dialects.core import Term
from ....dialects.fir import Builtin, spine
from ....dialects.roles import Effect
from ...core import Rewrite
from ...generic.analysis.effects import effects
from ..analysis.space import PARTS_OR_SMALL, counters, stepped
from .numbering import Numbering

Key = tuple[int, int | None]


class Calls:
    def __init__(self, rewrite: Rewrite) -> None:
        self._numbering, self._effects = rewrite.once(Numbering), effects(rewrite.program)
        self._keeps_space: bool = rewrite.options["keep_space"]
        self.available: dict[Key | None, str] = {}
        """The name of each such call."""
        self.has_shared = False
        self.era = 0
        """It ends at each call of a function, and at each term that is delayed."""

    def key(self, term: Term) -> Key | None:
        """For a call that the program repeats: its number, and the era to which it is confined."""
        number = self._numbering.repeated(term)
        return None if number is None else (number, None if self.may_last(term) else self.era)

    def may_last(self, call: Term) -> bool:
        head, counter = spine(call)[0], stepped(call)
        if not self._keeps_space or (isinstance(head, Builtin) and head.name in PARTS_OR_SMALL):
            return True
        return counter is not None and counter in self._effects.program.analysis(counters)

    def after(self, term: Term, result: Term) -> Term:
        """Note that a term has been evaluated."""
        self.era += self._keeps_space and self._effects.of(term) is Effect.ANY
        return result
