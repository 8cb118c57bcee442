"""Building a C program and running it, by the protocol at the top of runtime/main.c."""

import tempfile
from collections.abc import Sequence
from pathlib import Path

from ..constants import Unsupported, parse_constant
from ..core import Argument, Evaluator, InputError, LimitError, Outcome, Program, Status, processes
from ..core.meaning.evaluator import Stuck
from .toolchain import Interface, build_in

_BAD_INPUT, _OUT_OF_FUEL = 2, 4
_MOST_FUEL = 2**62


class NativeEvaluator(Evaluator):
    """It counts no steps. Fuel allows a second of processor time, and one more per ten million."""

    def run(self, program: Program, arguments: Sequence[Argument]) -> Outcome:
        interface = Interface(None, program.observed, is_driven=True)
        with tempfile.TemporaryDirectory(prefix="lamella-") as scratch:
            executable = build_in(Path(scratch), program.root.text, interface)
            return run_driven(executable, arguments, self.fuel)


def run_driven(executable: Path, arguments: Sequence[Argument], fuel: int) -> Outcome:
    command = [executable, str(fuel)] if fuel < _MOST_FUEL else [executable]
    given = "".join([f"{argument}\n" for argument in arguments]).encode()
    try:
        done = processes.run(command, given)
    except processes.CannotStart as error:
        raise InputError(f"cannot run {executable}: {error.cause}") from None
    *lines, _ = done.stdout.decode(errors="replace").split("\n")
    said = done.stderr.decode(errors="replace").strip()
    if done.returncode == 0 and not said:
        return Outcome(Status.VALUE, lines[-1], _log(lines[:-1]), None)
    if done.returncode == _OUT_OF_FUEL:
        return Outcome(Status.OUT_OF_FUEL, "", _log(lines), None)
    if said.startswith("error: "):
        return Outcome(Status.ERROR, "", _log(lines), None, cause=said.removeprefix("error: "))
    if said.startswith(("out of memory", "cannot print")):
        raise LimitError(said)
    if done.returncode == _BAD_INPUT:
        raise Unsupported(said) if said.startswith("native code cannot") else InputError(said)
    raise Stuck(f"the executable went wrong, with status {done.returncode}\n{said}".strip())


def _log(lines: Sequence[str]) -> tuple[str, ...]:
    return tuple([str(parse_constant(line)[1]) if "\\" in line else line[1:-1] for line in lines])
