"""Short names for things, which are the same in every process and on every day."""

import json
from collections.abc import Callable, Iterable
from functools import cache
from hashlib import blake2b
from pathlib import Path
from typing import Any, cast

from ....dialects.constants import show_constant
from ....dialects.core import Node, Program, TypeLevel
from ....dialects.core.binders.renaming import canonical
from ....dialects.core.files import read_bytes

_ROOT = Path(__file__).parents[3]


def digest(*parts: object) -> str:
    """Of anything that JSON can hold."""
    return _of_bytes(json.dumps(parts).encode())


def _of_bytes(data: bytes) -> str:
    return blake2b(data, digest_size=12).hexdigest()


def program_digest(program: Program) -> str:
    """The same for two programs exactly if they are α-equivalent."""
    spelling = _Spelling()
    spelling.spell([program.root], canonical)
    for type in spelling.types:  # the list grows as their parts are met
        spelling.spell(spelling.parts(type), lambda part: part)
    return digest(program.dialect.name, program.observed, spelling.tokens)


class _Spelling:
    """A tree as tokens, with names and types numbered as they are met.

    That is α-invariant where binders are unique, and several times quicker than renaming them.
    Binders inside a type are not unique, so a type is first made canonical.
    """

    def __init__(self) -> None:
        self.tokens: list[object] = []
        self.types: list[Node] = []
        self._type_numbers: dict[Node, int] = {}
        self._name_numbers: tuple[dict[str, int], dict[str, int]] = ({}, {})

    def spell(self, pending: list[Any], representative: Callable[[Node], Node]) -> None:
        while pending:
            part = pending.pop()
            if isinstance(part, TypeLevel):
                self.tokens.append(-1 - self._number(representative(part)))
            elif isinstance(part, Node):
                pending += self.parts(part)
            elif isinstance(part, tuple):
                items = cast(tuple[Any, ...], part)
                self.tokens.append(len(items))
                pending += items
            else:
                self.tokens.append(f"={show_constant(part)}")

    def _number(self, type: Node) -> int:
        if type not in self._type_numbers:
            self._type_numbers[type] = len(self.types)
            self.types.append(type)
        return self._type_numbers[type]

    def parts(self, node: Node) -> list[Any]:
        """Spell a node's form and names, and give its other fields."""
        self.tokens.append(type(node).__name__)
        others: list[Any] = []
        for field, value in zip(node.shape.fields, node.values(), strict=True):
            if field.namespace is None:
                others.append(value)
            else:
                numbers, names = (
                    self._name_numbers[field.namespace],
                    value if field.many else [value],
                )
                self.tokens.append([numbers.setdefault(name, len(numbers)) for name in names])
        return others


def files_digest(files: Iterable[str | Path]) -> str:
    return digest(*[_of_bytes(read_bytes(file)) for file in files])


@cache
def installation_digest() -> str:
    """Of the source of Lamella's own passes, and of the dialects that check and run them."""
    files = [*_ROOT.glob("dialects/**/*.py"), *_ROOT.glob("passes/**/*.py")]
    return files_digest(sorted(files))
