"""Whether two programs have the same outcome on all arguments: see docs/compare.md."""

from collections.abc import Iterable

from ...dialects.constants import ConstantType
from ...dialects.core import InputError, Program, alpha_equivalent, deep, walk
from ...dialects.core.text.tokens import without_unique
from .builtins import read_type
from .results import Comparison, Verdict

__all__ = ["Comparison", "Verdict", "compare"]

SECONDS = 20.0


@deep()
def compare(
    first: Program,
    second: Program,
    *,
    takes: Iterable[str | ConstantType] | None = None,
    ignore_log: bool = False,
    seconds: float = SECONDS,
    paths: int | None = None,
    seed: int = 0,
) -> Comparison:
    """Evaluate both symbolically, for so many seconds of CPU time or so many paths.

    `takes` gives the types of the arguments, where the programs' own types do not.
    """
    from .comparing import Task, symbolically  # it needs z3

    programs = (first.check(), second.check())
    types = _types(programs, takes)
    if _are_the_same(first, second):
        return Comparison(Verdict.PROVED)
    return symbolically(Task(programs, types, ignore_log, seconds, paths, seed))


def _are_the_same(first: Program, second: Program) -> bool:
    """Constructors are bound like variables, but a result shows their names."""
    alike = (first.dialect, first.settings) == (second.dialect, second.settings)
    if not (alike and alpha_equivalent(first.written, second.written)):
        return False
    return _constructors(first) == _constructors(second)


def _constructors(program: Program) -> list[str]:
    nodes = walk(program.root)
    return [without_unique(x.name) for x in nodes if type(x).__name__ == "Constructor"]


def _types(
    programs: Iterable[Program], takes: Iterable[str | ConstantType] | None
) -> list[ConstantType] | None:
    said = {
        f"the {name} program takes": each.typing.parameters(each.type)
        for name, each in zip(("first", "second"), programs, strict=True)
    }
    if takes is not None:
        said["--takes says"] = [read_type(str(each)) for each in takes]
    known = {who: types for who, types in said.items() if types is not None}
    shortest = min(known.values(), key=len, default=None)
    if shortest and any(types[: len(shortest)] != shortest for types in known.values()):
        lines = [f"  {who} {', '.join(map(str, types))}" for who, types in known.items()]
        raise InputError("\n".join(["no arguments fit both programs:", *lines]))
    return shortest
