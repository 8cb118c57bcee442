"""Giving one policy, or one record of decisions, to all the passes of a pipeline that ask."""

from collections.abc import Iterable
from itertools import count

from ....dialects.core import InputError
from ..rewriting.decisions import Decisions, Logged
from ..rewriting.policies import Policy, PolicyOption
from .finding import find_pipeline
from .pipeline import Entry, Pipeline, Repeat, Step
from .plan import PipelineLike


def with_policy(
    pipeline: PipelineLike,
    policy: Policy | str | Decisions | None = None,
    *,
    record: Decisions | None = None,
) -> Pipeline:
    """With no policy each pass keeps its own. What a compile then decides is added to `record`."""
    if isinstance(policy, Decisions) and record is not None:
        raise InputError("decisions cannot be replayed and recorded at once")
    places = count()

    def steered(entries: Iterable[Entry]) -> tuple[Entry, ...]:
        return tuple([one(entry) for entry in entries])

    def one(entry: Entry) -> Entry:
        if isinstance(entry, Repeat):
            return Repeat(steered(entry.entries), entry.cap)
        if not isinstance(entry.action.options.get("policy"), PolicyOption):
            return entry
        place = next(places)
        if isinstance(policy, Decisions):
            chosen = Logged(policy, place, replays=True)
        else:
            chosen = entry.options.get("policy", "") if policy is None else policy
            entry.action.settings({"policy": chosen})
            chosen = chosen if record is None else Logged(record, place, chosen)
        return Step(entry.action, {**entry.options, "policy": chosen})

    found = find_pipeline(pipeline)
    entries = steered(found.entries)
    if next(places) == 0:
        raise InputError("none of these passes asks a policy")
    return Pipeline(found.name, entries)
