"""Bugs planted in FIR's text by `sed`, and found through `--command`."""

import shlex
from functools import partial

import click

from ...dialects import find_dialect
from ...passes.core.pipelines.command import CommandPass
from .. import cluster
from ..verify.campaign import Campaign
from ..verify.results import Result
from ..verify.subjects import PassSubject
from .measuring.planted import print_findings

_TWINS = [
    ("addInteger", "subtractInteger"),
    ("addInteger", "multiplyInteger"),
    ("divideInteger", "quotientInteger"),
    ("modInteger", "remainderInteger"),
    ("lessThanInteger", "lessThanEqualsInteger"),
    ("equalsInteger", "lessThanEqualsInteger"),
    ("lessThanByteString", "lessThanEqualsByteString"),
    ("equalsByteString", "lessThanEqualsByteString"),
    ("sha2_256", "sha3_256"),
    ("blake2b_256", "sha2_256"),
]


def _replaced(word: str, text: str) -> str:
    return rf"s/(^|[^[:alnum:]_]){word}($|[^[:alnum:]_])/\1{text}\2/g"


def _function(word: str, parameters: str, body: str, types: str = "") -> str:
    """A builtin replaced by a function of the same type, so that the bug is well typed."""
    abstraction = rf"\/\\{types} -> " if types else ""
    return _replaced(word, rf"({abstraction}\\{parameters} -> {body})")


def _swapped(word: str, type: str) -> str:
    return _function(word, f"(p : {type}) (q : {type})", f"{word} q p")


def _scripts() -> dict[str, str]:
    twins = [*_TWINS, *[pair[::-1] for pair in _TWINS]]
    operands = {
        "subtractInteger": "integer",
        "lessThanInteger": "integer",
        "appendByteString": "bytestring",
        "appendString": "string",
        "mkPairData": "data",
    }
    return {
        **{f"{new} for {old}": _replaced(old, new) for old, new in twins},
        **{f"{word}: operands swapped": _swapped(word, type) for word, type in operands.items()},
        "! for ~": "s/~/!/g",
        "~ for !": r"s/^( *)!/\1~/",
        "let for letrec": _replaced("letrec", "let"),
        "False for True": _replaced("True", "False"),
        "3 for 2": r"s/ 2($|[ )])/ 3\1/",
        "2^63 wraps": "s/ 9223372036854775808/ -9223372036854775808/",
        "capture: x for y": _replaced("y", "x"),
        "trace dropped": _function("trace", "(p : string) (q : t)", "q", "t"),
        "ifThenElse: branches swapped": _function(
            "ifThenElse", "(c : bool) (p : t) (q : t)", "ifThenElse {t} c q p", "t"
        ),
        "chooseList: branches swapped": _function(
            "chooseList", "(c : list s) (p : t) (q : t)", "chooseList {s} {t} c q p", "s t"
        ),
        "chooseData: Map and List swapped": _function(
            "chooseData", "(d : data) (c : t) (m : t) (l : t)", "chooseData {t} d c l m", "t"
        ),
        "dropList: one more": _function(
            "dropList", "(p : integer)", "dropList {t} (addInteger p 1)", "t"
        ),
        "tailList drops two": _function("tailList", "(p : list t)", "dropList {t} 2 p", "t"),
        "tailList cannot fail": _function("tailList", "(p : list t)", "dropList {t} 1 p", "t"),
        "sliceByteString: start and length swapped": _swapped("sliceByteString", "integer"),
        "consByteString wraps": _function(
            "consByteString", "(p : integer)", "consByteString (modInteger p 256)"
        ),
        "indexByteString: always the first": _function(
            "indexByteString", "(p : bytestring) (q : integer)", "indexByteString p 0"
        ),
        "division by zero gives zero": _function(
            "divideInteger",
            "(p : integer) (q : integer)",
            "case integer (equalsInteger q 0) [divideInteger p q, 0]",
        ),
    }


def _results(scripts: list[str], examples: int, seed: int) -> list[Result]:
    commands = [shlex.join(["sed", "-E", script]) for script in scripts]
    subjects = [PassSubject(CommandPass(each, find_dialect("fir"))) for each in commands]
    campaign = Campaign(subjects, [examples] * len(subjects), seed)
    campaign.search()
    return campaign.conclude()


@click.command("text-bugs")
@click.option("--only", metavar="TEXT", default="", help="Only those with this in their name.")
@click.option("--seeds", type=click.IntRange(1), default=5, show_default=True)
@click.option("--examples", type=click.IntRange(1), default=2000, show_default=True)
@cluster.jobs_option
def command(only: str, seeds: int, examples: int, jobs: int | None) -> int:
    """Verify sed commands that plant bugs in FIR's text. Exit 1 if one survives."""
    scripts = {name: script for name, script in _scripts().items() if only in name}
    if not scripts:
        raise click.UsageError(f"no planted bug has {only!r} in its name")
    with cluster.workers(jobs) as pool:
        runs = list(pool.map(partial(_results, [*scripts.values()], examples), range(seeds)))
    return int(not print_findings(list(scripts), runs))
