"""Reading TOML, with errors that point into the file."""

import re
import tomllib
from typing import Any

from .errors import InputError, Source


def parse_toml(source: Source) -> dict[str, Any]:
    try:
        return tomllib.loads(source.text)
    except tomllib.TOMLDecodeError as error:
        raise _syntax_error(source, str(error)) from None
    except (RecursionError, ValueError):
        raise source.error(0, "this TOML nests too deeply, or has too long a number") from None


def error_near(source: Source, word: object, message: str) -> InputError:
    """TOML gives no positions, so point at the first mention of a word outside a comment."""
    pattern = rf"^[^#\n]*?(?<![\w-])({re.escape(str(word))})(?![\w-])"
    found = re.search(pattern, source.text, re.MULTILINE)
    return source.error(found.start(1) if found else 0, message)


def _syntax_error(source: Source, message: str) -> InputError:
    lines = source.text.split("\n")
    place = re.search(r" \(at (?:line (\d+), column (\d+)|end of document)\)$", message)
    line, column = (int(place[1]), int(place[2])) if place and place[1] else (len(lines), 1)
    offset = sum(len(text) + 1 for text in lines[: line - 1]) + column - 1
    cause = message[: place.start()] if place else message
    if re.search("[\u201c\u201d\u2018\u2019]", lines[line - 1]):
        cause = 'this line has curly quotes; write strings between straight ones (")'
    elif "\xa0" in lines[line - 1]:
        cause = "this line has a no-break space; write an ordinary one"
    return source.error(offset, f"syntax error: {cause}")
