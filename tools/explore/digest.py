"""Short names for things, which are the same in every process and on every day."""

import json
from collections.abc import Iterable
from functools import cache
from hashlib import blake2b
from pathlib import Path
from typing import Any

from ...dialects.constants import show_constant
from ...dialects.core import Node, Program, TypeLevel
from ...dialects.core.files import read_bytes

_ROOT = Path(__file__).parents[2]


def digest(*parts: object) -> str:
    """Of anything that JSON can hold."""
    return _of_bytes(json.dumps(parts).encode())


def _of_bytes(data: bytes) -> str:
    return blake2b(data, digest_size=12).hexdigest()


def program_digest(program: Program) -> str:
    """The same for two programs exactly if they are α-equivalent."""
    tokens: list[object] = []
    types: dict[Node, int] = {}  # a shared type is spelt out once
    pending: list[Any] = [program.canonical()]
    while pending:
        part = pending.pop()
        if type(part) is str:
            tokens.append(f"'{part}")
        elif isinstance(part, Node):
            if isinstance(part, TypeLevel):
                if part in types:
                    tokens.append(-1 - types[part])
                    continue
                types[part] = len(types)
            tokens.append(type(part).__name__)
            pending += part.values()
        elif isinstance(part, tuple):
            items: Any = part  # pyright: ignore[reportUnknownVariableType]
            tokens.append(len(items))
            pending += items
        else:
            tokens.append(f"={show_constant(part)}")
    return digest(program.dialect.name, program.observed, tokens)


def files_digest(files: Iterable[str | Path]) -> str:
    return digest(*[_of_bytes(read_bytes(file)) for file in files])


@cache
def installation_digest() -> str:
    """Of the source of Lamella's own passes, and of the dialects that check and run them."""
    files = [*_ROOT.glob("dialects/**/*.py"), *_ROOT.glob("passes/**/*.py")]
    return files_digest(sorted(files))
