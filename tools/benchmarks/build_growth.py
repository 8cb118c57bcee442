"""`lamella benchmark build-growth`."""

import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

import click

from .measuring import print_table
from .measuring.families import computed_list, deep_literal
from .measuring.processes import cost_of

_LAMELLA = [sys.executable, "-c", f"from {__name__.rsplit('.', 2)[0]}.cli import main; main()"]


def many_parameters(count: int) -> str:
    names = [f"x{index}" for index in range(count)]
    return rf"""letrec !f : {"integer -> " * (count + 1)}integer
      = \(k : integer) {" ".join(f"({name} : integer)" for name in names)} ->
        case integer (lessThanInteger k 1)
          [f (subtractInteger k 1) {" ".join([*names[1:], names[0]])}, x0]
    in \(v : integer) -> f v {" ".join(map(str, range(count)))}"""


def phases(count: int, doublings: int = 22) -> str:
    """Each phase has a buffer, which nothing needs afterwards."""
    blank = r"""letrec !blank : integer -> bytestring -> bytestring
      = \(k : integer) (b : bytestring) ->
        case bytestring (lessThanInteger k 1)
          [blank (subtractInteger k 1) (appendByteString b b), b] in
    let !r : integer = 1 in """
    phase = rf"""let !b : bytestring = blank {doublings} (consByteString (modInteger r 7) #) in
    letrec !scan : integer -> integer = \(k : integer) -> case integer (lessThanInteger k 1)
      [addInteger (indexByteString b k) (scan (subtractInteger k 1)), 1] in
    let !r : integer = scan 3 in """
    return f"{blank}{phase * count}r"


_FAMILIES: dict[str, tuple[Callable[[int], str], int]] = {
    "a computed list": (computed_list, 300),
    "a deep literal": (deep_literal, 300),
    "many parameters": (many_parameters, 100),
    "phases with a buffer each": (phases, 10),
}


@click.command("build-growth")
def command() -> None:
    """What `build` takes, the C compiler included, on ten times the input."""
    header = ["input", "n", "s at n", "s at 10n", "time ratio", "MB of a run, at n and 10n"]
    with tempfile.TemporaryDirectory(prefix="lamella-") as scratch:
        print_table(header, _rows(Path(scratch, "p.fir"), Path(scratch, "p")))


def _rows(source: Path, executable: Path) -> Iterator[list[object]]:
    for name, (family, count) in _FAMILIES.items():
        seconds, megabytes = list[float](), list[str]()
        for size in (count, 10 * count):
            source.write_text(family(size), encoding="utf-8")
            seconds.append(cost_of([*_LAMELLA, "build", source, "-o", executable]).seconds)
            if family is phases:
                megabytes.append(f"{cost_of([executable]).megabytes:.0f}")
        yield [name, count, *seconds, seconds[1] / seconds[0], ", ".join(megabytes)]
