"""Putting a page together: its markup, styles, scripts and data, in one file."""

import base64
import json
import sys
import zlib
from array import array
from collections.abc import Iterable, Mapping
from html import escape
from itertools import chain
from pathlib import Path
from string import Template

from .table import Table

_ASSETS = Path(__file__).parent
_QUICKEST = 1


def document(
    body: str,
    title: str,
    data: Mapping[str, object],
    *,
    styles: Iterable[str],
    scripts: Iterable[str],
) -> str:
    """Users' text is only in `title` and `data`. With no `<`, none of it can end an element."""
    return Template(_asset("frame.html")).substitute(
        title=escape(_encodable(title)),
        body=_asset(f"{body}.html"),
        style="\n".join([_asset(f"styles/{name}.css") for name in styles]),
        script="\n".join([_asset(f"scripts/{name}.js") for name in scripts]),
        data=json.dumps({**data, "title": title}).replace("<", "\\u003c"),
    )


def packed(table: Table) -> dict[str, object]:
    """As scripts/table.js reads it. Numbers go lowest bytes first, which compresses far better."""
    cells = array("i", chain.from_iterable(table.rows))
    if sys.byteorder == "big":
        cells.byteswap()
    raw = cells.tobytes()
    return {
        "count": len(table.rows),
        "cells": _compressed(b"".join([raw[plane::4] for plane in range(4)])),
        "templates": _compressed(json.dumps(list(table.templates), separators=(",", ":")).encode()),
    }


def _compressed(content: bytes) -> str:
    return base64.b64encode(zlib.compress(content, _QUICKEST)).decode()


def _encodable(text: str) -> str:
    return text.encode(errors="replace").decode()


def _asset(name: str) -> str:
    return (_ASSETS / name).read_text(encoding="utf-8")
