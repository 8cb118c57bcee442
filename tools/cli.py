"""The `lamella` command. Each subcommand is `commands/NAME.py`, imported only when it is used."""

import errno
import gc
import io
import os
import sys
import warnings
from typing import Any, NoReturn

import click

from ..dialects.core import LamellaError, deep
from ..dialects.core.files import one_run
from ..passes import CapReached, PassFailure
from .confinement import MOST_MEGABYTES, bound_memory, out_of_memory, unwind_on_signals
from .discovery import FolderOfCommands
from .failures import save_failure

_INTERRUPTED, _CLOSED_PIPE = 130, 141


class _Lamella(FolderOfCommands):
    @deep()
    def invoke(self, ctx: click.Context) -> Any:
        try:
            status = super().invoke(ctx)
            sys.stdout.flush()
            return status
        except KeyboardInterrupt as interruption:
            return getattr(interruption, "status", _INTERRUPTED)
        except BrokenPipeError:
            _give_up_on(1)
            return _CLOSED_PIPE


@click.group(
    cls=_Lamella,
    package=f"{__package__}.commands",
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.version_option(package_name="lamella", message="lamella %(version)s")
@click.option(
    "--memory",
    type=click.IntRange(64, 2**40),
    metavar="MB",
    help=f"The memory that each process may take.  [default: {MOST_MEGABYTES}, or half of all]",
)
@click.pass_obj
def lamella(is_own_process: bool | None, memory: int | None) -> None:
    """Compile, run, verify and reorder passes over typed dialects.

    Exit status: 0 done; 1 the program or a property failed; 2 bad input or usage; 3 a pass broke
    its contract; 4 out of fuel.
    """
    if is_own_process:
        bound_memory(memory)


def main(arguments: list[str] | None = None) -> NoReturn:
    for name, mode in (("stdin", "r"), ("stderr", "w")):
        if getattr(sys, name) is None:  # it is closed
            setattr(sys, name, open(os.devnull, mode))  # noqa: SIM115
    if sys.stdout is None:  # pyright: ignore[reportUnnecessaryComparison]
        sys.exit(_complain("cannot write the output: standard output is closed"))
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # the same bytes in every locale
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    if arguments is None:
        unwind_on_signals()
        gc.set_threshold(0)  # `deep` collects; after it, the process is about to end
    with warnings.catch_warnings(), one_run():
        warnings.showwarning = _show_warning
        warnings.simplefilter("default", CapReached)
        status = _status_of(arguments)
    if arguments is None:
        gc.freeze()  # or its end traces the heap once more, which takes seconds
    sys.exit(status)


def _status_of(arguments: list[str] | None) -> int:
    """A command returns its exit status, or None for 0."""
    try:
        return (
            lamella.main(
                arguments, prog_name="lamella", standalone_mode=False, obj=arguments is None
            )
            or 0
        )
    except click.ClickException as error:
        error.show(said := io.StringIO())
        return _complain(said.getvalue().rstrip())
    except LamellaError as error:
        _complain(str(error))
        if isinstance(error, PassFailure) and hasattr(error, "given"):
            _complain(save_failure(error))
        return error.status
    except OSError as error:  # every file that we open says so itself; this is a stream
        if error.errno not in (errno.ENOSPC, errno.EBADF, errno.EIO, errno.EDQUOT, errno.EFBIG):
            raise
        _give_up_on(1)
        return _complain(f"cannot write {error.filename or 'the output'}: {error.strerror}")
    except MemoryError:
        pass  # the message needs the memory that the traceback holds
    except (KeyboardInterrupt, click.Abort):
        return _INTERRUPTED
    return _complain(out_of_memory())


def _complain(message: str) -> int:
    try:
        click.echo(message, err=True)
    except OSError:
        _give_up_on(2)
    return 2


def _give_up_on(stream: int) -> None:
    """Or the last flush fails too."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), stream)


def _show_warning(message: Warning | str, *_: Any, **__: Any) -> None:
    click.echo(f"warning: {message}", err=True)
