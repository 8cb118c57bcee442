"""Results as `lamella verify` prints them."""

from collections.abc import Iterator, Sequence
from textwrap import indent

from ...dialects.core.errors import abbreviated, counted
from .results import Result

_WIDEST_NAME, _LONGEST_LINE = 40, 200
_FEW, _GAPS_OF_A_FEW, _GAPS_OF_MANY = 3, 40, 3


def _counts(result: Result) -> str:
    parts = [
        counted(result.examples, "program")
        + f" ({result.replayed} stored)" * bool(result.replayed),
        *[f"{result.changed} changed"] * (result.kind != "dialect"),
        f"{result.inconclusive} inconclusive",
    ]
    return ", ".join(parts)


def _details(result: Result, most_gaps: int) -> Iterator[str]:
    if result.rules:
        yield "rules fired: " + ", ".join(f"{name} {n}" for name, n in result.rules.items())
    if result.unapplied and not result.failed:
        yield f"{counted(result.unapplied, 'result')} held a function that was never applied"
    if result.coverage is not None:
        yield str(result.coverage)
        yield from [
            f"  {abbreviated(str(g), _LONGEST_LINE)}" for g in result.coverage.gaps[:most_gaps]
        ]
        if (rest := len(result.coverage.gaps) - most_gaps) > 0:
            yield f"  and {rest} more, which --json lists"
    if result.mutants is not None:
        yield f"{result.mutants}{'; these survive:' * bool(result.mutants.survivors)}"
        yield from [f"  {each}" for each in result.mutants.survivors]


def lines_of(results: Sequence[Result]) -> Iterator[str]:
    width = min(max(len(result.name) for result in results), _WIDEST_NAME)
    for result in results:
        status = "FAILED" if result.failed else "untested" if result.untested else "ok"
        yield f"{result.name:{width}}  {status:6}  {_counts(result)}"
        for line in _details(result, _GAPS_OF_A_FEW if len(results) <= _FEW else _GAPS_OF_MANY):
            yield f"{'':{width + 10}}{line}"
    for result in results:
        if result.failure is not None:
            yield f"\n{result.name}\n{indent(str(result.failure), '  ')}"
