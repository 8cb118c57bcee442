"""A study's pictures."""

from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from ..explore.output.plots import figure_in
from .plan import BARE
from .runs import Json
from .tables import against_random


def _lines(results: Json, table: str) -> Iterator[tuple[str, dict[str, list[Any]]]]:
    """For each strategy, its part of a table by columns."""
    rows = results["tables"][table]
    for name in dict.fromkeys(row["strategy"] for row in rows):
        yield name, {key: [r[key] for r in rows if r["strategy"] == name] for key in rows[0]}


def _finish(axes: Any, results: Json, across: str) -> None:
    [bare] = [row["ratio"] for row in results["tables"]["summary"] if row["strategy"] == BARE]
    axes.axhline(1, color="0.3", linestyle="--", linewidth=1, label="default")
    low, high = axes.get_ylim()  # the line for no passes may be far above the rest
    axes.axhline(bare, color="0.3", linestyle=":", linewidth=1, label=f"{BARE} ({bare:.2f})")
    axes.set(xlabel=across, ylabel=f"{results['metric']} / default", ylim=(low, high))
    if high > 3 * low:
        for ticks in (axes.yaxis.set_major_formatter, axes.yaxis.set_minor_formatter):
            ticks("{x:g}")
    axes.legend(frameon=False)


def _curves(path: Path, results: Json) -> None:
    with figure_in(path, 7, 4.2) as figure:
        axes, unit = figure.subplots(), results["unit"]
        ratios = [row["ratio"] for row in results["tables"]["curves"]]
        axes.set_yscale("log" if max(ratios) > 3 * min(ratios) else "linear")
        for name, line in _lines(results, "curves"):
            [drawn] = axes.plot(line[unit], line["ratio"], marker=".", label=name)
            if None not in line["low"]:
                bounds = line["low"], line["high"]
                axes.fill_between(line[unit], *bounds, color=drawn.get_color(), alpha=0.12, lw=0)
        _finish(axes, results, unit if unit == "evaluations" else "CPU seconds")


def _front(path: Path, results: Json) -> None:
    with figure_in(path, 7, 4.2) as figure:
        axes = figure.subplots()
        for name, line in _lines(results, "front"):
            axes.step(line["size_ratio"], line["ratio"], where="post", marker=".", label=name)
        _finish(axes, results, "most size / default")


def _intervals(path: Path, results: Json) -> None:
    rows = against_random(results["tables"]["comparisons"])
    with figure_in(path, 7, 1.2 + 0.4 * len(rows)) as figure:
        axes = figure.subplots()
        for place, row in enumerate(rows.values()):
            axes.plot(row["ratio"], place, "o", color="C0")
            if row["low"] is not None:
                axes.hlines(place, row["low"], row["high"], color="C0")
        axes.axvline(1, color="0.3", linestyle="--", linewidth=1)
        axes.set_yticks(range(len(rows)), list(rows))
        axes.set_ylim(max(len(rows), 1) - 0.5, -0.5)
        level = f"{100 * results['confidence']:g}%"
        axes.set_xlabel(f"{results['metric']} / random search, with paired {level} intervals")


PLOTS: dict[str, Callable[[Path, Json], None]] = {
    "curves": _curves,
    "front": _front,
    "intervals": _intervals,
}
