"""Which passes enable, disable or commute with which.

Each pair of passes A and B is tried on samples: a program as it enters each dialect on the
pipeline's road, and as it leaves. On a sample P,

    A enables B    if B leaves P alone, but changes A(P);
    A disables B   if B changes P, but leaves A(P) alone;
    they commute   if each changes P, and A(B(P)) is α-equivalent to B(A(P)).
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import compress, permutations
from typing import TypeAlias

from ....dialects.core import Dialect, InputError, deep
from ....passes.core import State, Step
from ....passes.core.pipelines.plan import PassesLike, PipelineLike
from ...cluster import workers
from ..inputs.manifests import SubjectLike, read_subjects
from ..inputs.subjects import Subject
from ..measuring.sharing import Graph, Version, Walk
from ..space.contracts import Contracts, Place
from ..space.orders import Order
from ..space.setting import offered_passes, starting_order

RELATIONS = ("enables", "disables", "commutes", "conflicts")
"""Two passes conflict where each changes the sample, and their order matters."""
_Counts: TypeAlias = Counter[tuple[str, str, str, str]]


@dataclass(frozen=True, slots=True)
class Interaction:
    dialect: str
    first: str
    second: str
    samples: int
    """Those that the first pass changes, and on which the contracts allow both orders."""
    enables: int = 0
    disables: int = 0
    commutes: int = 0
    conflicts: int = 0


@deep()
def interactions(
    programs: Iterable[SubjectLike],
    pipeline: PipelineLike | None = None,
    *,
    to: str | Dialect | None = None,
    only: PassesLike | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
) -> list[Interaction]:
    """For each ordered pair of passes that keep their dialect, in the order of the road."""
    subjects = read_subjects(programs)
    start = starting_order(subjects, pipeline, to)
    tried = Order(Step(action) for action in offered_passes(start, only) if not action.lazy)
    pairs: defaultdict[tuple[str, str, str], Counter[str]] = defaultdict(Counter)
    with workers(jobs, scheduler) as pool:
        for counts in pool.map(_count, [(subject, start, tried) for subject in subjects]):
            for (dialect, first, second, relation), count in counts.items():
                pairs[dialect, first, second][relation] += count
    return [Interaction(*pair, **counts) for pair, counts in pairs.items()]


@deep()
def _count(task: tuple[Subject, Order, Order]) -> _Counts:
    subject, start, tried = task
    program, passes, graph = subject.program, tried.passes, Graph()
    contracts = Contracts([State(program.dialect, program)], [*passes, *start.passes])
    counts: _Counts = Counter()
    for sample, place in _samples(Walk(graph, graph.add(program)), start, contracts):
        steps = [Step(each) for each in passes if each.target(place.dialect) == place.dialect]
        for first, second in permutations(steps, 2):
            if contracts.after(place, [first, second]) and contracts.after(place, [second, first]):
                for relation in _relations(graph, sample, first, second):
                    counts[place.dialect.name, first.name, second.name, relation] += 1
    return counts


def _samples(walk: Walk, start: Order, contracts: Contracts) -> Iterator[tuple[Version, Place]]:
    place = contracts.start
    stretches = {place.dialect: [(walk.at, place)]}
    for entry in start.entries:
        place = contracts.after(place, [entry]) or place
        stretches.setdefault(place.dialect, []).append((walk.through([entry]).at, place))
    for stretch in stretches.values():
        yield from dict([stretch[0], stretch[-1]]).items()


def _relations(graph: Graph, sample: Version, first: Step, second: Step) -> list[str]:
    def after(*steps: Step) -> Version:
        return Walk(graph, sample).through(steps).at

    try:
        if after(first) is sample:
            return []
        acts, still_acts = after(second) is not sample, after(first, second) is not after(first)
        commutes = acts and after(first, second) is after(second, first)
    except InputError:  # a pass has refused this program
        return []
    holding = (still_acts and not acts, acts and not still_acts, commutes, acts and not commutes)
    return ["samples", *compress(RELATIONS, holding)]
