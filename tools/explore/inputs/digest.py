"""Short names for things, which are the same in every process and on every day."""

import json
from collections.abc import Iterable
from functools import cache
from hashlib import blake2b
from pathlib import Path

from ....dialects.core.files import read_bytes

_ROOT = Path(__file__).parents[3]
_DECISIVE = ("dialects", "passes", "tools/explore", "tools/study")


def digest(*parts: object) -> str:
    """Of anything that JSON can hold."""
    return bytes_digest(json.dumps(parts).encode())


def bytes_digest(data: bytes) -> str:
    return blake2b(data, digest_size=12).hexdigest()


def files_digest(files: Iterable[str | Path]) -> str:
    return digest(*[bytes_digest(read_bytes(file)) for file in files])


@cache
def installation_digest() -> str:
    """Of the source of Lamella's own passes, and of what checks, runs and searches them."""
    return files_digest(
        sorted(file for each in _DECISIVE for file in _ROOT.glob(f"{each}/**/*.py"))
    )
