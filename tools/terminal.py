"""Colour and progress, where a person is watching; plain text anywhere else."""

import os
import sys
import threading
from collections.abc import Callable, Generator, Iterable, Sequence
from contextlib import contextmanager
from typing import Any, TextIO

import click

from ..dialects.core import Dialect

_PATIENCE_SECONDS = 1.0
_COLOURS = {"comment": "bright_black", "string": "green", "number": "yellow", "keyword": "magenta"}
_DIFF_COLOURS = {"+": "green", "-": "red", "@": "cyan"}


def is_terminal(stream: TextIO) -> bool:
    return stream.isatty() and os.environ.get("TERM") != "dumb"


def has_colour(stream: TextIO) -> bool:
    return is_terminal(stream) and not os.environ.get("NO_COLOR")


def print_code(text: str, dialect: Dialect, stream: TextIO) -> None:
    if has_colour(stream):
        from ..dialects.core.text.display import highlighted

        pieces = highlighted(text, dialect.grammar.keywords)
        text = "".join(
            click.style(piece, _COLOURS[kind]) if kind else piece for kind, piece in pieces
        )
    stream.write(f"{text}\n")


def print_diff(before: str, after: str, stream: TextIO) -> None:
    from difflib import unified_diff

    coloured = has_colour(stream)
    for line in unified_diff(before.split("\n"), after.split("\n"), "before", "after", lineterm=""):
        stream.write(f"{click.style(line, _DIFF_COLOURS.get(line[:1])) if coloured else line}\n")


def print_table(header: Sequence[str], rows: Iterable[Sequence[str]], stream: TextIO) -> None:
    """Columns of figures are aligned to the right. In a pipe, no row is wrapped."""
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    listed = list(rows)
    table = Table(box=None, pad_edge=False)
    for index, title in enumerate(header):
        is_figure = all(row[index][:1].isdigit() for row in listed if row[index])
        table.add_column(title, justify="right" if is_figure else "left", no_wrap=index == 0)
    for row in listed:
        table.add_row(*map(Text, row))
    console = Console(
        file=stream,
        width=None if is_terminal(stream) else 1000,
        color_system="auto" if has_colour(stream) else None,
    )
    with console.capture() as captured:
        console.print(table)
    stream.writelines(f"{line.rstrip()}\n" for line in captured.get().splitlines())


@contextmanager
def progress(activity: str) -> Generator[Callable[[str], None]]:
    """A spinner that appears once the work has taken a second. It yields a way to relabel it."""
    started: list[Any] = []

    def start() -> None:
        from rich.console import Console
        from rich.live import Live
        from rich.spinner import Spinner
        from rich.text import Text

        spinner = Spinner("dots")

        def current() -> Spinner:
            spinner.update(text=Text(activity))
            return spinner

        console = Console(stderr=True, color_system=None)
        started.append(Live(console=console, get_renderable=current, transient=True))
        started[0].start()

    def relabel(label: str) -> None:
        nonlocal activity
        activity = label

    timer = threading.Timer(_PATIENCE_SECONDS, start)
    if is_terminal(sys.stderr):
        timer.start()
    try:
        yield relabel
    finally:
        timer.cancel()
        if timer.is_alive():
            timer.join()
        for live in started:
            live.stop()
