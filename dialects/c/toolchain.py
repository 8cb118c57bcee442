"""From C to an executable, with the system's compiler: `$CC` or `cc`, and `$CFLAGS`, `$LDFLAGS`.

The runtime is compiled once for each compiler and set of flags, into the user's cache folder.
"""

import atexit
import hashlib
import os
import shlex
import shutil
import tempfile
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

from ..constants import ConstantType
from ..core import InputError, processes
from ..core.errors import abbreviated

RUNTIME = Path(__file__).parent / "runtime"


class Part(NamedTuple):
    """Some files of the runtime, and the library that they need."""

    files: tuple[str, ...]
    library: str
    header: str
    package: str
    builtins: tuple[str, ...] = ()
    """The part is linked only into a program that uses one of these, if there are any."""


_CORE = (
    *("builtins", "calls", "collector", "integers", "main"),
    *("memory", "parse", "print", "sharing", "utf8"),
)
_PARTS = (
    Part(_CORE, "gmp", "gmp.h", "libgmp-dev"),
    Part(("sha",), "crypto", "openssl/evp.h", "libssl-dev", ("sha2_256", "sha3_256")),
    Part(("blake2b",), "sodium", "sodium.h", "libsodium-dev", ("blake2b_256",)),
)
# Packing neighbouring stores into vectors only slows down allocation and the stack of roots.
_FLAGS = ("-pthread", "-fno-tree-vectorize", "-fno-tree-slp-vectorize")
# As `has_type` in runtime/parse.c reads them.
_TYPE_LETTERS = {
    "integer": "i",
    "bytestring": "b",
    "string": "s",
    "bool": "t",
    "unit": "u",
    "data": "d",
    "list": "l",
    "pair": "p",
}


class ToolchainError(InputError):
    """The C compiler or a library is missing, or does not work."""


class MissingLibrary(ToolchainError):
    """One that only some programs need."""


class Interface(NamedTuple):
    """What an executable must know that its C does not say: see runtime/lamella.h."""

    parameters: Sequence[ConstantType] | None
    is_observed: bool
    is_driven: bool = False

    def __str__(self) -> str:
        types = "0" if self.parameters is None else f'"{_letters(self.parameters)}"'
        return f"const Interface interface = {{{types}, {self.is_observed:d}, {self.is_driven:d}}};"


def _letters(types: Sequence[ConstantType]) -> str:
    return "".join([_TYPE_LETTERS.get(type.name, "x") + _letters(type.arguments) for type in types])


def _words(variable: str) -> list[str]:
    try:
        return shlex.split(os.environ.get(variable, ""))
    except ValueError as error:
        raise ToolchainError(f"${variable} cannot be read: {error}") from None


def compiler_command() -> list[str]:
    name, *flags = _words("CC") or ["cc"]
    found = shutil.which(name)
    if found is None:
        raise ToolchainError(
            f"native code needs a C compiler, and '{name}' is not found: install gcc or clang "
            "(Debian: apt install gcc libgmp-dev), or name one in $CC"
        )
    flags += [*_FLAGS, *_words("CFLAGS")]
    level = [] if any(flag.startswith("-O") for flag in flags) else ["-O2"]
    return [os.path.abspath(found), *flags, *level]


def _run(command: Sequence[str | Path], parts: Sequence[Part] = ()) -> None:
    try:
        done = processes.run(command)
    except processes.CannotStart as error:
        raise ToolchainError(f"cannot run the C compiler {command[0]}: {error.cause}") from None
    if done.returncode == 0:
        return
    said = done.stderr.decode(errors="replace").strip()
    advice = "check $CC and $CFLAGS; it needs the C library's headers (Debian: libc6-dev)"
    kind = ToolchainError
    for part in parts:
        if part.header in said or f"-l{part.library}" in said:
            advice = f"install lib{part.library} with its headers (Debian: {part.package})"
            kind = MissingLibrary if part.builtins else ToolchainError
    raise kind(f"the C compiler {command[0]} failed: {advice}\n{abbreviated(said, 2000)}")


@cache
def _private_cache() -> Path:
    folder = tempfile.mkdtemp(prefix="lamella-")
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    return Path(folder)


def _cache_folder(compiler: Sequence[str]) -> Path:
    """A folder of its own for this runtime, this compiler and these flags."""
    status = os.stat(compiler[0])
    key = hashlib.sha256(repr([compiler, status.st_size, status.st_mtime_ns]).encode())
    for file in sorted(RUNTIME.glob("*.[ch]")):
        key.update(file.read_bytes())
    home = Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache"))
    folder = home / "lamella" / f"runtime-{key.hexdigest()[:24]}"
    try:
        if home.is_absolute():
            folder.mkdir(parents=True, exist_ok=True)
            if os.access(folder, os.W_OK):
                return folder
    except OSError:
        pass
    folder = _private_cache() / folder.name
    folder.mkdir(exist_ok=True)
    return folder


def _makes_jumps(compiler: Sequence[str], folder: Path) -> bool:
    """Whether tail calls can be left to the compiler. A sanitizer may add work after any call."""
    if any(flag.startswith("-fsanitize") for flag in compiler):
        return False
    for answer in (True, False):
        if (folder / f"jumps-{answer}").exists():
            return answer
    with tempfile.TemporaryDirectory(dir=folder) as scratch:
        probe = Path(scratch, "probe")
        _run([*compiler, RUNTIME / "probe.c", "-o", probe, *_words("LDFLAGS")])
        try:
            answer = processes.run([probe]).returncode == 0
        except processes.CannotStart:  # it was compiled for another machine
            answer = False
    (folder / f"jumps-{answer}").touch()
    return answer


def _object_file(name: str, part: Part, compiler: Sequence[str], folder: Path) -> Path:
    cached = folder / f"{name}.o"
    if not cached.exists():
        with tempfile.TemporaryDirectory(dir=folder) as scratch:  # others may be building too
            _run([*compiler, "-c", RUNTIME / f"{name}.c", "-o", Path(scratch, cached.name)], [part])
            os.replace(Path(scratch, cached.name), cached)
    return cached


def build_in(scratch: Path, text: str, interface: Interface) -> Path:
    """Make an executable in this folder."""
    compiler = compiler_command()
    folder = _cache_folder(compiler)
    if _makes_jumps(compiler, folder):
        compiler.append("-DCOMPILER_JUMPS")
    parts = [
        part
        for part in _PARTS
        if not part.builtins or any(f"builtin_{name}(" in text for name in part.builtins)
    ]
    objects = [_object_file(name, part, compiler, folder) for part in parts for name in part.files]
    libraries = [*_words("LDFLAGS"), *[f"-l{part.library}" for part in parts]]
    source, executable = scratch / "program.c", scratch / "program"
    source.write_text(f"{text}\n{interface}\n", encoding="utf-8")
    _run([*compiler, "-w", "-I", RUNTIME, source, *objects, "-o", executable, *libraries], parts)
    return executable
