"""`lamella benchmark agreement`."""

import json
import logging
import re
from pathlib import Path
from typing import Any

import click

from ...dialects import InputError, Program, Status, deep, load
from ...dialects.core.files import read_source
from ...dialects.core.meaning.inputs import read_inputs
from ...dialects.uplc import Blueprint, Constant, apply, script_hash, target_of
from ...dialects.uplc.files.wrappers import as_it_came
from ...passes import compile
from ..extras import optional
from .measuring import print_table

_PROTOCOL = 10  # the last that the other machine knows
_UNLIMITED = 2**62


@click.command("agreement")
@click.argument("folder", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.option("--only", default="", metavar="REGEX", help="Just the scripts whose file matches.")
@click.option("--inputs", "most", type=click.IntRange(1), default=3, show_default=True)
@deep()
def command(folder: Path, only: str, most: int) -> int:
    """Hold optimised scripts to the packages `uplc` and `pycardano`, on protocol 10.

    FOLDER has blueprints/*.json, and scripts.jsonl with each script's file, inputs and language.
    Each script is run on so many of its inputs, spread over the file. Both machines run it as V3,
    whatever it was optimised for, since `uplc` prices division in V1 and V2 by V3's formula.
    """
    logging.disable(logging.ERROR)  # the other machine logs a traceback where a script fails
    checks: dict[str, list[bool]] = {"hashes": [], "outcomes": [], "budgets": []}
    left_out = 0

    def note(what: str, name: str, ours: object, theirs: object) -> None:
        checks[what].append(ours == theirs)
        if ours != theirs:
            click.echo(f"{name}: {what} differ: {ours} and {theirs}", err=True)

    for file in sorted(folder.glob("blueprints/*.json")):
        blueprint = Blueprint.load(file).map(lambda s: compile(s, "plutus", protocol=_PROTOCOL))
        for titles, script, _ in blueprint.validators:
            note("hashes", titles[0], script_hash(script), _their_hash(script))
    for row in _rows(folder / "scripts.jsonl", only):
        script = load(folder / row["file"])
        script = compile(script, "plutus", language=row["language"], protocol=_PROTOCOL)
        note("hashes", row["file"], script_hash(script), _their_hash(script))
        inputs = read_inputs(folder / row["inputs"])
        for given in inputs[:: -(-len(inputs) // most)]:
            name = f"{row['file']} on {given.name}"
            ours = script.evaluate(given.arguments, language="v3")
            theirs = _their_run(script, given.arguments)
            if isinstance(theirs.result, NotImplementedError):
                left_out += 1
                continue
            fails, log = isinstance(theirs.result, Exception), tuple(theirs.logs)
            cost = theirs.cost.cpu, theirs.cost.memory
            note("outcomes", name, (ours.status is Status.ERROR, ours.log), (fails, log))
            if ours.budget and not fails:  # a failed run is charged in batches
                note("budgets", name, (ours.budget["cpu"], ours.budget["memory"]), cost)
    print_table(["what", "compared", "agree"], [[k, len(v), sum(v)] for k, v in checks.items()])
    click.echo(f"Left out: {left_out} runs that reach what `uplc` has not implemented.")
    return int(not all(map(all, checks.values())))


def _rows(file: Path, only: str) -> list[Any]:
    try:
        rows = [json.loads(line) for line in read_source(file).text.splitlines()]
        return [r for r in rows if r["protocol"] <= _PROTOCOL and re.search(only, r["file"])]
    except (ValueError, KeyError, TypeError, re.error) as error:
        raise InputError(f"{file}: cannot choose its scripts: {error}") from None


def _their_hash(script: Program) -> str:
    other = optional("pycardano", "bench", "this benchmark")
    kind = getattr(other, f"Plutus{target_of(script).language.upper()}Script")
    return other.plutus_script_hash(kind(as_it_came(script))).payload.hex()


def _their_run(script: Program, arguments: tuple[str, ...]) -> Any:
    other = optional("uplc.tools", "bench", "this benchmark")
    body = apply(script.root.body, [Constant(*each) for each in script.read_arguments(arguments)])
    applied = as_it_came(Program(script.dialect, script.root.set(body=body)))
    return other.eval(other.unflatten(applied), budget=other.Budget(_UNLIMITED, _UNLIMITED))
