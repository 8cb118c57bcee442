"""A study's results as tidy tables, each a list of rows: see docs/studies.md for the columns."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from statistics import fmean, geometric_mean
from typing import NamedTuple

from .intervals import Table, estimate, paired
from .plan import BARE, DEFAULT, RANDOM, Plan
from .runs import Json, checkpoints

_POINTS_OF_A_FRONT = 16


class Done(NamedTuple):
    """A search that has ended."""

    strategy: str
    seed: int
    tuned: str
    """The program, or `train` where one order serves all."""
    result: Json


def tables(
    plan: Plan, baselines: Sequence[Json], searches: Sequence[Done]
) -> dict[str, list[Json]]:
    fixed = {BARE: [e["bare"] for e in baselines], DEFAULT: [e["default"] for e in baselines]}
    runs = [{"strategy": n, "seed": None} | row for n, rows in fixed.items() for row in rows]
    points = [row for each in searches for row in _points(plan, each)]
    runs += [_less(row, plan.unit) for row in points if row[plan.unit] == plan.budget]
    names, level = [each.name for each in plan.contenders], plan["confidence"]
    ratios = {name: _table(runs, name, "ratio") for name in [*fixed, *names]}
    comparisons = [
        {"strategy": name, "against": other, **found._asdict(), "verdict": found.verdict}
        for name in names
        for other in [*fixed, *names]
        if other != name and (found := paired(ratios[name], ratios[other], level))
    ]
    return {
        "summary": [_summary(plan, name, runs, searches) for name in ratios],
        "comparisons": comparisons,
        "curves": [row for name in names for row in _curve(plan, name, points)],
        "front": [row for name in names for row in _front(name, searches)],
        "runs": runs,
        "points": points,
        "searches": [_search(each) for each in searches],
    }


def _less(row: Json, *keys: str) -> Json:
    return {key: value for key, value in row.items() if key not in keys}


def _points(plan: Plan, done: Done) -> Iterator[Json]:
    for spent, point in zip(checkpoints(plan), done.result["points"], strict=True):
        for row in point["programs"]:
            yield {"strategy": done.strategy, "seed": done.seed, plan.unit: spent} | row


def _search(done: Done) -> Json:
    result, row = done.result, _less(done._asdict(), "result")
    row |= {"evaluations": result["evaluations"], "candidates": result["marks"][-1] - 1}
    row |= {"seconds": result["seconds"], "best": result["points"][-1]["tuned"]}
    return row | {"median": result["median"], "bugs": len(result["bugs"])}


def _table(rows: Sequence[Json], strategy: str, column: str) -> Table:
    by_program = defaultdict[str, list[float]](list)
    for row in rows:
        if row["strategy"] == strategy:
            by_program[row["program"]].append(row[column])
    return [by_program[name] for name in sorted(by_program)]


def _summary(plan: Plan, name: str, runs: Sequence[Json], searches: Sequence[Done]) -> Json:
    found = estimate(_table(runs, name, "ratio"), plan["confidence"])
    own, rows = [_search(e) for e in searches if e.strategy == name], _of(runs, name)
    medians = [each["median"] for each in own if each["median"]]
    return {
        "strategy": name,
        **_less(found._asdict(), "p"),
        "size_ratio": geometric_mean(row["size_ratio"] for row in rows),
        "unscored": sum(row["score"] is None for row in rows),
        "tuned": geometric_mean(each["best"] for each in own) if own else None,
        "median": geometric_mean(medians) if medians else None,
        "evaluations": fmean(each["evaluations"] for each in own) if own else None,
        "seconds": fmean(each["seconds"] for each in own) if own else None,
    }


def _of(rows: Sequence[Json], strategy: str) -> list[Json]:
    return [row for row in rows if row["strategy"] == strategy]


def _curve(plan: Plan, name: str, points: Sequence[Json]) -> Iterator[Json]:
    for spent in checkpoints(plan):
        then = [row for row in points if row[plan.unit] == spent]
        found = estimate(_table(then, name, "ratio"), plan["confidence"])
        yield {"strategy": name, plan.unit: spent, **_less(found._asdict(), "p")}


def _front(name: str, searches: Sequence[Done]) -> Iterator[Json]:
    """For each size that every search got down to, the mean of their best within it."""
    fronts = [each.result["front"] for each in searches if each.strategy == name]
    least, most = (max(front[end][0] for front in fronts) for end in (0, -1))
    shares = [step / _POINTS_OF_A_FRONT for step in range(_POINTS_OF_A_FRONT)]
    for limit in sorted({*[least * (most / least) ** share for share in shares], most}):
        best = [min(score for size, score in front if size <= limit) for front in fronts]
        yield {"strategy": name, "size_ratio": limit, "ratio": geometric_mean(best)}


def against_random(comparisons: Sequence[Json]) -> dict[str, Json]:
    return {row["strategy"]: row for row in comparisons if row["against"] == RANDOM}
