"""Native executables: building one, and timing one."""

import re
import resource
import sys
import tempfile
import warnings
from collections.abc import Iterable, Sequence
from pathlib import Path

from ...dialects.c import c
from ...dialects.c.evaluate import run_driven
from ...dialects.c.toolchain import Interface, build_in, compiler_command
from ...dialects.core import Argument, InputError, Outcome, Program
from ...dialects.core.files import write_whole
from ...dialects.ml import ml
from ...passes.core import plan
from ...passes.core.pipelines.pipeline import dialects_along
from ...passes.core.pipelines.plan import PassesLike, PipelineLike
from ...passes.running import compile, prepare

__all__ = ["build", "timed"]

_UNSUPPORTED = re.compile(r'unsupported\("(\w+)"\)')


def build(
    program: Program,
    output: str | Path,
    pipeline: PipelineLike | None = None,
    *,
    passes: PassesLike | None = None,
    check: bool = True,
) -> None:
    """Make an executable that takes the program's arguments, and prints what `run` would.

    Any pipeline that ends in ML or C will do. The default is `native`, after `passes` if any.
    """
    compiler_command()  # a missing compiler is reported before the work, not after it
    pipeline, passes = pipeline or "native", None if passes is None else list(passes)
    _check_end(dialects_along(plan(program.check(), pipeline, passes), program.dialect)[-1].name)
    parameters = program.typing.parameters(program.type)
    program = program.with_settings(argument_types=parameters and tuple(parameters))
    compiled = _in_c(prepare(program, None, pipeline, passes=passes, check=check))
    for name in sorted(set(_UNSUPPORTED.findall(compiled.root.text))):
        message = f"native code cannot run the builtin '{name}': reaching it ends with status 2"
        warnings.warn(message, stacklevel=2)
    interface = Interface(parameters, compiled.observed)
    with tempfile.TemporaryDirectory(prefix="lamella-") as scratch:
        executable = build_in(Path(scratch), compiled.root.text, interface)
        write_whole(output, executable.read_bytes(), executable=True)


def timed(
    compiled: Program, arguments: Iterable[object] = (), fuel: int | None = None, repeats: int = 3
) -> tuple[Outcome, float]:
    """The outcome of an ML or C program run natively, and its least CPU time in seconds."""
    _check_end(compiled.dialect.name)
    constants = compiled.read_arguments(arguments)
    interface = Interface(None, compiled.observed, is_driven=True)
    with tempfile.TemporaryDirectory(prefix="lamella-") as scratch:
        executable = build_in(Path(scratch), _in_c(compiled).root.text, interface)
        runs = [_timed_once(executable, constants, fuel) for _ in range(repeats)]
    return min(runs, key=lambda run: run[1])


def _timed_once(
    executable: Path, arguments: Sequence[Argument], fuel: int | None
) -> tuple[Outcome, float]:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    outcome = run_driven(executable, arguments, sys.maxsize if fuel is None else fuel)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return outcome, after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def _check_end(dialect: str) -> None:
    if dialect not in (ml.name, c.name):
        raise InputError(f"native code needs a pipeline that ends in ml or c, not in {dialect}")


def _in_c(compiled: Program) -> Program:
    return compiled if compiled.dialect == c else compile(compiled, passes=["ml_to_c"])
