"""Reading text as people save it, and writing files whole."""

import codecs
import os
import sys
from collections.abc import Generator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from .errors import InputError, LimitError, Source, abbreviated

STANDARD_STREAM = "-"
LARGEST_FILE = 256 * 2**20
_DEEPEST_JSON = 500
ALSO_USED = "the command also uses it as another file"

# UTF-32's little-endian mark begins with UTF-16's, so it goes first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


class _Run:
    """The files that a command has read, and those that it will write, by their real paths."""

    read: set[str] | None = None
    outputs: dict[str, str] = {}


@contextmanager
def one_run() -> Generator[None]:
    """Inside this, no file is both read and `claimed` as an output."""
    _Run.read, _Run.outputs = set(), {}
    try:
        yield
    finally:
        _Run.read, _Run.outputs = None, {}


def claim(output: str) -> None:
    if _Run.read is not None:
        _Run.outputs[os.path.realpath(output)] = output
        _refuse_if_both(os.path.realpath(output))


def is_in_a_run() -> bool:
    return _Run.read is not None


def note_read(path: str | Path) -> None:
    if _Run.read is not None and os.path.isfile(path):
        _Run.read.add(file := os.path.realpath(path))
        _refuse_if_both(file)


def _refuse_if_both(file: str) -> None:
    if file in _Run.outputs and file in (_Run.read or ()):
        raise InputError(f"{_Run.outputs[file]}: cannot write it: {ALSO_USED}")


def display_name(path: str | Path) -> str:
    return "<stdin>" if path == STANDARD_STREAM else str(path)


def read_bytes(path: str | Path) -> bytes:
    """The content of a file, or of standard input for `-`."""
    try:
        if path == STANDARD_STREAM:
            data = sys.stdin.buffer.read(LARGEST_FILE + 1)
        else:
            with open(path, "rb") as file:
                too_large = os.fstat(file.fileno()).st_size > LARGEST_FILE
                data = None if too_large else file.read(LARGEST_FILE + 1)
            note_read(path)
    except OSError as error:
        raise InputError(f"{path}: cannot read it: {error.strerror or error}") from None
    if data is None or len(data) > LARGEST_FILE:
        raise LimitError(f"{display_name(path)}: over the limit of {LARGEST_FILE // 2**20} MB")
    return data


def read_source(path: str | Path) -> Source:
    return decode(read_bytes(path), display_name(path))


def read_json(path: str | Path) -> Any:
    return parse_json(read_source(path))


def parse_json(source: Source, start: int = 0, end: int | None = None) -> Any:
    """The JSON in a part of a source. A key that an object repeats is refused."""
    import json
    from json.scanner import py_make_scanner  # pyright: ignore

    def unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        if len(found := dict(pairs)) < len(pairs):
            keys = [key for key, _ in pairs]
            twice = next(a for a, b in zip(keys, [*found, None], strict=False) if a != b)
            raise source.error(start, f"an object has the key '{abbreviated(twice, 80)}' twice")
        return found

    decoder: Any = json.JSONDecoder(object_pairs_hook=unique)
    decoder.scan_once = py_make_scanner(decoder)  # see "Deep recursion" in limits.py
    try:
        return decoder.decode(source.text[start:end])
    except json.JSONDecodeError as error:
        cause = f"syntax error: this is not JSON: {error.msg}"
        raise source.error(start + error.pos, cause) from None
    except ValueError:
        raise source.error(start, "a number has too many digits") from None


def json_text(value: Any, indent: int) -> bytes:
    import json

    level: Any = [value]
    for _ in range(_DEEPEST_JSON):  # the encoder recurses through C
        wholes = [each for each in level if type(each) in (dict, list)]
        level = [part for w in wholes for part in (w.values() if type(w) is dict else w)]  # pyright: ignore
    if level:
        raise LimitError(f"cannot write JSON that nests deeper than {_DEEPEST_JSON}")
    text = json.dumps(value, indent=indent, ensure_ascii=False)
    return f"{text}\n".encode(errors="backslashreplace")


def decode(data: bytes, name: str) -> Source:
    """Text in any Unicode encoding, with each line end made a newline."""
    encoding = _encoding(data)
    try:
        return Source(name, _unix_lines(data.decode(encoding)))
    except UnicodeDecodeError as error:
        before = _unix_lines(error.object[: error.start].decode(encoding, "replace"))
        damaged = Source(name, _unix_lines(data.decode(encoding, "replace")))
        cause = (
            f"byte 0x{error.object[error.start]:02x} is not UTF-8: the file may be in a legacy "
            "code page such as Windows-1252, or not be text; save it as UTF-8"
            if encoding.startswith("utf-8")
            else f"this is not valid {encoding.upper()}; save the file as UTF-8"
        )
        raise damaged.error(len(before), cause) from None


def _encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # With no mark, UTF-16 shows in the zero byte of its first character.
    if len(data) % 2 == 0 and data[:2].count(0) == 1:
        return "utf-16-le" if data[0] else "utf-16-be"
    return "utf-8"


def _unix_lines(text: str) -> str:
    return text.replace("\r\n", "\n").replace("\r", "\n")


def write_whole(path: str | Path, content: str | bytes, *, executable: bool = False) -> None:
    """Write a file. What it held stays until the new content is complete."""
    data = content.encode(errors="backslashreplace") if isinstance(content, str) else content
    if path == STANDARD_STREAM:
        sys.stdout.buffer.write(data)
        return
    _refuse_if_both(os.path.realpath(path))
    try:
        if os.path.exists(path) and not os.path.isfile(path):
            Path(path).write_bytes(data)  # a device or a pipe cannot be replaced
        else:
            _replace(Path(os.path.realpath(path)), data, executable)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"{path}: cannot write it: {error.strerror or error}") from None


def _replace(target: Path, data: bytes, executable: bool) -> None:
    partial = target.with_name(f".lamella-{os.urandom(6).hex()}.partial")
    flags = os.O_WRONLY | os.O_CREAT | os.O_EXCL | getattr(os, "O_BINARY", 0)
    try:
        with open(os.open(partial, flags, 0o777 if executable else 0o666), "wb") as file:
            file.write(data)
        if target.exists() and not executable:
            partial.chmod(target.stat().st_mode)
        partial.replace(target)
    finally:
        partial.unlink(missing_ok=True)
