"""Choosing the forced builtins, partly applied builtins and constants that are worth a `let`."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from ...dialects.core import Term, free_variables
from ...dialects.uplc import Apply, Builtin, Constant, Force, Var, flat_bits
from ..core import Rewrite
from .analysis.effects import facts
from .analysis.frequency import LET_BITS, LET_STEPS, VAR_BITS, frequency, sites

LARGEST_SHARED = 12


def worth_sharing(body: Term, rewrite: Rewrite) -> Iterator[tuple[Term, str | None]]:
    """Each term, the largest first, with the innermost variable that it uses."""
    places = _places(body, rewrite)
    for term in sorted(places, key=lambda term: -term.size):
        home = next(reversed(rewrite.in_order(free_variables(term))), None)
        heat = facts(rewrite).heat[home] if home else 0
        if _pays(term, heat, places[term], rewrite.options["step_bits"]):
            yield term, home
            part = term
            while isinstance(part, Apply | Force):  # these now stand only in the definition
                part = part.function if isinstance(part, Apply) else part.term
                places[part] = places[part] - places[term] + Counter([heat])


def _places(body: Term, rewrite: Rewrite) -> dict[Term, Counter[int]]:
    """For each term that could be shared, how often it stands at each heat."""
    places: defaultdict[Term, Counter[int]] = defaultdict(Counter)
    for term, heat in sites(body):
        parts = [term]
        while isinstance(term, Apply):
            term = term.function
            parts += [term] if isinstance(term, Apply) else []
        for part in parts:
            if part.size <= LARGEST_SHARED and _is_builtin_or_constant(part):  # noqa: SIM102
                if facts(rewrite).is_pure(part):
                    places[part][heat] += 1
    return places


def _is_builtin_or_constant(term: Term) -> bool:
    while isinstance(term, Apply) and isinstance(term.argument, Var | Constant):
        term = term.function
    while isinstance(term, Force):
        term = term.term
    return isinstance(term, Builtin | Constant)


def _pays(term: Term, home_heat: int, places: Counter[int], step_bits: int) -> bool:
    """Every node of such a term is one step, and a variable in its place is one in all."""
    runs = sum(frequency(heat - home_heat) * count for heat, count in places.items())
    saved = runs * (term.size - 1) - (term.size + LET_STEPS)
    bits = flat_bits(term)
    added = LET_BITS + bits + places.total() * (VAR_BITS - bits)
    return added < saved * step_bits
