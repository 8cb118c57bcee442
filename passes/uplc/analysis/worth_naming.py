"""Choosing the forced builtins, partly applied builtins and constants that are worth a `let`."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from ....dialects.constants import BUILTINS
from ....dialects.core import Term, free_variables, walk
from ....dialects.uplc import Apply, Builtin, Constant, Force, Var, flat_bits
from ...core import Rewrite
from .effects import facts
from .idioms import Frame, parts_of
from .prices import LET_BITS, LET_STEPS, VAR_BITS, prices

LARGEST_SHARED = 12


def worth_sharing(rewrite: Rewrite) -> Iterator[tuple[Term, str | None]]:
    """Each term, the largest first, with the innermost variable that it uses."""
    known, cost = facts(rewrite), prices(rewrite)
    places: defaultdict[Term, Counter[float]] = defaultdict(Counter)
    for head, frames, runs in known.leaves:
        for part in _values(head, frames):
            places[part][runs] += 1
    for term in sorted(places, key=lambda term: -term.size):
        home = next(reversed(rewrite.in_order(free_variables(term))), None)
        once = known.runs_under[home] if home else 1
        inner = parts_of(term)[0] if isinstance(term, Apply | Force) else term
        # Every node of such a term is one step, and a variable in its place is one in all.
        steps, bits = term.size, flat_bits(term)
        if isinstance(term, Apply) and not isinstance(inner, Builtin):  # that will be shared too
            steps, bits = steps - inner.size + 1, bits - flat_bits(inner) + VAR_BITS
        runs = sum([runs * count for runs, count in places[term].items()])
        saved_bits = places[term].total() * (bits - VAR_BITS) - (LET_BITS + bits)
        if cost.gain(saved_bits, runs * (steps - 1) - once * (steps + LET_STEPS)) > 0:
            yield term, home
            for part in walk(term):  # these now stand only in the definition
                if part is not term and part in places:
                    places[part] = places[part] - places[term] + Counter([once])


def _values(head: Builtin | Constant, frames: list[Frame]) -> Iterator[Term]:
    """The terms around a head that do nothing yet, and hold only variables and constants."""
    if isinstance(head, Constant):
        yield head
        return
    info = BUILTINS[head.name]
    for n, frame in enumerate(frames[: info.type_arity + info.arity - 1]):
        if isinstance(frame, Force) != (n < info.type_arity) or frame.size > LARGEST_SHARED:
            return
        if isinstance(frame, Apply) and not isinstance(frame.argument, Var | Constant):
            return
        if n + 1 >= info.type_arity:
            yield frame
