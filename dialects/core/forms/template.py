"""Templates: the text of a form, from which its printer and its parser are derived.

    $field          a field; a child may be any form
    $field@2        a child of level 2 or more, which is otherwise put in parentheses
    $field*{, }     a tuple, with its separator (`$field@3*{ }` gives a level too)
    $( ... $)       left out where the tuples inside are empty

Anything else is literal tokens. A newline is a space if the node fits on its line; otherwise it
breaks the line, and the spaces after it indent what follows.
"""

import re
from dataclasses import dataclass
from typing import TypeAlias

# How tightly a form holds together, loosest first.
OPEN, INFIX, APPLICATION, ATOM = range(4)

_MARK = re.compile(r"(\$\(|\$\))|\$(\w+)(?:@(\d))?(?:\*\{([^}]*)\})?")


@dataclass(frozen=True, slots=True)
class Hole:
    field: str
    level: int
    separator: str | None


@dataclass(frozen=True, slots=True)
class Section:
    parts: tuple["Part", ...]


Part: TypeAlias = str | Hole | Section


@dataclass(frozen=True, slots=True)
class Template:
    parts: tuple[Part, ...]
    level: int


def parse_template(text: str, level: int) -> Template:
    """Raises ValueError if the sections do not nest."""
    open_sections: list[list[Part]] = [[]]
    end = 0
    for mark in _MARK.finditer(text):
        if mark.start() > end:
            open_sections[-1].append(text[end : mark.start()])
        end = mark.end()
        if mark[1] == "$(":
            open_sections.append([])
        elif mark[1] is None:
            open_sections[-1].append(Hole(mark[2], int(mark[3] or OPEN), mark[4]))
        elif len(open_sections) > 1:
            parts = open_sections.pop()
            open_sections[-1].append(Section(tuple(parts)))
        else:
            raise ValueError("has '$)' without '$('")
    if len(open_sections) > 1:
        raise ValueError("has '$(' without '$)'")
    rest = [text[end:]] if text[end:] else []
    return Template((*open_sections[0], *rest), level)


def holes(parts: tuple[Part, ...]) -> list[Hole]:
    found: list[Hole] = []
    for part in parts:
        if isinstance(part, Hole):
            found.append(part)
        elif isinstance(part, Section):
            found.extend(holes(part.parts))
    return found
