"""Results as pictures, drawn by Matplotlib. A file's extension names its format."""

import io
from collections.abc import Generator, Mapping, Sequence
from contextlib import contextmanager
from itertools import accumulate, groupby
from pathlib import Path
from typing import Any

from ....dialects.core import InputError
from ....dialects.core.errors import unknown
from ....dialects.core.files import write_whole
from ...extras import optional
from ..explaining.ablation import Loss
from ..explaining.interactions import Interaction

_FORMATS = ("png", "svg", "pdf")
_STYLE = {
    "text.parse_math": False,  # names are users' text
    "svg.hashsalt": "lamella",
    "svg.fonttype": "none",
    "axes.spines.top": False,
    "axes.spines.right": False,
}
_HEAT = {"enables": "Greens", "disables": "Reds", "commutes": "Blues"}


def check_plot(path: str | Path) -> str:
    """The format of a plot. Call it before long work, to learn early that it cannot be drawn."""
    optional("matplotlib", "plot", "a plot")
    extension = Path(path).suffix[1:].lower()
    if extension not in _FORMATS:
        raise InputError(f"{path}: {unknown('format', extension, _FORMATS)}")
    return extension


@contextmanager
def figure_in(path: str | Path, width: float, height: float) -> Generator[Any]:
    extension, content = check_plot(path), io.BytesIO()
    with optional("matplotlib", "plot", "a plot").rc_context(_STYLE):
        figures = optional("matplotlib.figure", "plot", "a plot")
        figure = figures.Figure((width, height), layout="constrained")
        yield figure
        undated = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}.get(extension)
        figure.savefig(content, format=extension, metadata=undated)
    write_whole(path, content.getvalue())


def plot_progress(path: str | Path, rows: Sequence[Mapping[str, Any]]) -> None:
    """The best score against evaluations: a panel for each metric, a line for each search."""
    metrics = list(dict.fromkeys(metric for row in rows for metric in row["scores"]))
    if not metrics:
        raise InputError("there is nothing to plot: no candidate has a score")
    with figure_in(path, 7, 3.6 * len(metrics)) as figure:
        for axes, metric in zip(
            figure.subplots(len(metrics), squeeze=False).flat, metrics, strict=True
        ):
            for _, of_search in groupby(rows, key=lambda row: row["search"]):
                _draw_search(axes, list(of_search), metric)
            axes.set(xlabel="evaluations", ylabel=f"best {metric} so far")
            axes.set_ylim(bottom=min(0, axes.get_ylim()[0]))
            axes.legend(frameon=False)


def _draw_search(axes: Any, rows: Sequence[Mapping[str, Any]], metric: str) -> None:
    scored = [row for row in rows if metric in row["scores"]]
    if scored:
        best = list(accumulate([row["scores"][metric] for row in scored], min))
        spent = [row["evaluation"] for row in [*scored, rows[-1]]]
        label = "search {search}: {strategy}, seed {seed}".format_map(rows[0])
        axes.step(spent, [*best, best[-1]], where="post", label=label)


def plot_ablation(path: str | Path, losses: Sequence[Loss], metric: str) -> None:
    changes = {loss.name: 100 * (loss.ratio - 1) for loss in losses if loss.ratio is not None}
    with figure_in(path, 7, 1.2 + 0.25 * len(changes)) as figure:
        axes = figure.subplots()
        axes.bar_label(axes.barh(list(changes), list(changes.values())), fmt="%+.1f%%", padding=3)
        axes.invert_yaxis()
        axes.margins(x=0.15, y=0.02)
        axes.set_xlabel(f"change in {metric} without the pass (%)")


def plot_interactions(path: str | Path, found: Sequence[Interaction]) -> None:
    """A heat map for each dialect and relation. A row's pass runs before a column's."""
    names: dict[str, list[str]] = {}
    for each in found:
        names[each.dialect] = sorted({*names.get(each.dialect, ()), each.first, each.second})
    if not names:
        raise InputError("there is nothing to plot: no two passes met on these programs")
    heights = [1.5 + 0.2 * len(each) for each in names.values()]
    with figure_in(path, 3 * max(heights) + 1, sum(heights) + 0.8) as figure:
        grid = figure.subplots(len(names), len(_HEAT), squeeze=False, height_ratios=heights)
        for column, (relation, colours) in enumerate(_HEAT.items()):
            for row, (dialect, passes) in enumerate(names.items()):
                axes, of_dialect = grid[row, column], [e for e in found if e.dialect == dialect]
                shares = {(e.first, e.second): getattr(e, relation) / e.samples for e in of_dialect}
                cells = [[shares.get((a, b), float("nan")) for b in passes] for a in passes]
                axes.imshow(cells, cmap=colours, vmin=0, vmax=1)
                axes.set_facecolor("0.85")
                axes.set_title(f"{dialect}: row {relation} column", fontsize=10)
                axes.set_xticks(range(len(passes)), passes, rotation=90, fontsize=8)
                axes.set_yticks(range(len(passes)), passes, fontsize=8)
            image, label = grid[0, column].images[0], "share of samples (grey: none)"
            figure.colorbar(image, ax=grid[-1, column], location="bottom", label=label)
