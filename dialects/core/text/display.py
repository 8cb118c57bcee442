"""Programs for people to look at: highlighted, in a terminal or in a notebook."""

import re
from collections.abc import Iterator
from html import escape

_PIECE = re.compile(
    r"""(?P<comment>--[^\n]*)
    | (?P<string>"(?:[^"\\]|\\.)*")
    | (?P<name>(?:[^\W\d][\w'\#]*|`[^`\n]+`)(?:-[0-9]+)?)
    | (?P<number>\#[0-9a-f]+|-?[0-9]+)
    | (?P<keyword>/\\|\\|->|~>|=>|::)""",
    re.VERBOSE,
)
_CSS_COLOURS = {
    "comment": "#808890",
    "string": "#2a9d55",
    "number": "#c87818",
    "keyword": "#9a62d8",
}
_MOST_LINES_IN_NOTEBOOK = 400


def highlighted(text: str, keywords: frozenset[str]) -> Iterator[tuple[str | None, str]]:
    """The text in pieces, each a `comment`, `string`, `number` or `keyword`, or None."""
    end = 0
    for match in _PIECE.finditer(text):
        if match.lastgroup != "name" or match[0] in keywords:
            yield None, text[end : match.start()]
            yield "keyword" if match.lastgroup == "name" else match.lastgroup, match[0]
            end = match.end()
    yield None, text[end:]


def as_html(caption: str, text: str, keywords: frozenset[str] = frozenset()) -> str:
    lines = text.split("\n")
    shown, hidden = lines[:_MOST_LINES_IN_NOTEBOOK], len(lines) - _MOST_LINES_IN_NOTEBOOK
    shown += [f"-- and {hidden} more lines"] if hidden > 0 else []
    code = "".join(
        f'<span style="color:{_CSS_COLOURS[kind]}">{escape(piece)}</span>'
        if kind
        else escape(piece)
        for kind, piece in highlighted("\n".join(shown), keywords)
    )
    return f'<div><small style="opacity:.7">{escape(caption)}</small><pre>{code}</pre></div>'
