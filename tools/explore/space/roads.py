"""Lamella's own best roads, which a search that may change its lowerings tries first.

A climb would find them too, but only after many evaluations of programs that are large and slow.
"""

from collections.abc import Iterable, Iterator
from contextlib import suppress

from ....dialects.core import InputError, Program
from ....passes.core import Entry, Pass, Repeat, plan
from .orders import Order
from .valid import ValidOrders

_PIPELINES = ("direct", "fast", "native", "plutus")


def known_roads(space: ValidOrders, program: Program) -> Iterator[Order]:
    """Each without the passes that the space does not offer, if it can do without them."""
    for name in _PIPELINES:
        with suppress(InputError):  # it does not lead from this program's dialect to the goal
            entries = plan(program, name)
            if order := space.order(_offered(entries, set(space.every_pass))):
                yield order


def _offered(entries: Iterable[Entry], passes: set[Pass]) -> Iterator[Entry]:
    for entry in entries:
        if not isinstance(entry, Repeat):
            yield from [entry] * (entry.action in passes)
        elif inner := tuple(_offered(entry.entries, passes)):
            yield Repeat(inner, entry.cap)
