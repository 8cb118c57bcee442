"""No proof of programs that differ, and no difference between those that do not."""

import json
from collections import Counter
from itertools import islice

import pytest
from lamella.dialects import load
from lamella.dialects.constants import BUILTINS, show_constant
from lamella.dialects.core import deep
from lamella.dialects.core.generate.choices import Choices
from lamella.dialects.core.generate.constants import constant
from lamella.dialects.fir import fir
from lamella.dialects.uplc import aimed
from lamella.tools.benchmarks.compare import told_apart
from lamella.tools.benchmarks.compare_planted import verdicts
from lamella.tools.compare import compare
from lamella.tools.compare.builtins import signature
from lamella.tools.compare.smt import MODELLED
from lamella.tools.verify.mutants import FOLDER, read_mutants

EQUALS = {"integer": "equalsInteger", "bytestring": "equalsByteString", "string": "equalsString"}
ORDERS = [f"lessThan{x}{y}" for x in ("", "Equals") for y in ("Integer", "ByteString")]
EXACT = sorted({*MODELLED, *ORDERS} & set(BUILTINS) - {"decodeUtf8"})


@pytest.mark.parametrize("name", EXACT)
def test_the_solver_computes_what_the_builtin_does(name):
    """Where the arguments equal some constants, the call is proved to be the one on those."""
    *types, result = signature(BUILTINS[name])
    choices = Choices.seeded(name)
    for _ in range(10):
        values = [show_constant(constant(choices, type)) for type in types]
        names = [f"x{place}" for place in range(len(types))]
        programs = []
        for operands in (names, values):
            body = f"{name} {' '.join(operands)}"
            for x, value, type in zip(names, values, types, strict=True):
                body = (
                    f"case {result} ({EQUALS[type.name]} {x} {value}) [error {{{result}}}, {body}]"
                )
            header = " ".join(f"({x} : {type})" for x, type in zip(names, types, strict=True))
            programs.append(fir.parse(f"\\{header} -> {body}"))
        assert compare(*programs).verdict == "proved", values


@deep()
def test_planted_bugs():
    mutants = read_mutants([FOLDER / "fir.toml"])[::4]
    six_programs = islice(verdicts(mutants, 500, 2, 0.2), 12)  # each with its bug, and without
    found = Counter((kind, verdict) for kind, _, _, verdict in six_programs)
    assert found["changed by a planted bug", "differ"] >= 4
    assert found["through the real pass", "proved"] >= 2
    assert not found["changed by a planted bug", "proved"]
    assert not found["through the real pass", "differ"]


@deep()
def test_a_validator_is_told_from_its_mutants(shared):
    folder = shared / "cardano"
    rows = map(json.loads, (folder / "scripts.jsonl").read_text().splitlines())
    row = next(row for row in rows if row["file"] == "cape/htlc/Scalus_0.17.0.flat")
    script = aimed(load(folder / row["file"]), row["language"], row["protocol"])
    mutants = [x.program for x in told_apart(script, folder / row["inputs"], Choices.seeded(0), 2)]
    assert len(mutants) == 2
    for mutant in mutants:
        found = compare(script, mutant, seconds=600, paths=50_000)
        outcomes = [each.evaluate(found.arguments) for each in (script, mutant)]
        assert found.verdict == "differ" and not outcomes[0].agrees_with(outcomes[1])
