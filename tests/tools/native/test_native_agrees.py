"""Native code against the evaluators, in the ways most likely to expose a fault in the runtime."""

import itertools
import shutil

import pytest
from lamella.dialects.c.evaluate import run_driven
from lamella.dialects.c.toolchain import Interface, ToolchainError, build_in
from lamella.dialects.constants import (
    BUILTINS,
    ConsList,
    Failure,
    parse_constant,
    show_constant,
)
from lamella.dialects.core import Argument, InputError
from lamella.dialects.core.generate.choices import Choices
from lamella.dialects.fir import fir
from lamella.dialects.fir.generate import generate as generate_fir
from lamella.dialects.ml import ml
from lamella.dialects.ml.generate import generate as generate_ml
from lamella.passes import compile, run

SANITIZED = "-O0 -fsanitize=address,undefined -fno-sanitize-recover=all"
FUEL = 10**6


@pytest.fixture(params=["gcc", "clang", "sanitizers"])
def way(request, toolchain, missing, monkeypatch):
    compiler = "clang" if request.param == "clang" else "gcc"
    if not shutil.which(compiler):
        missing(compiler)
    monkeypatch.setenv("CC", compiler)
    monkeypatch.setenv("CFLAGS", SANITIZED if request.param == "sanitizers" else "")
    monkeypatch.setenv("LAMELLA_COLLECT_ALWAYS", "1")
    return request.param


def test_generated_fir(way):
    for seed in range(6):
        program = generate_fir(Choices.seeded(way, seed), size=50)
        expected = run(program, passes=[], fuel=FUEL)
        if expected.status != "out-of-fuel":
            assert run(program, pipeline="native").agrees_with(expected), program.text()


def test_generated_ml(way):
    for seed in range(6):
        program = generate_ml(Choices.seeded(way, seed), size=120)
        native = compile(program, passes=["ml_to_c"]).evaluate()
        assert native.agrees_with(program.evaluate()), program.text()


EDGES = [0, 1, -1, 3, -7, 255, 256, 2**31, 2**62 - 1, 2**62, -(2**62), -(2**62) - 1]
EDGES += [2**63 - 1, 2**63, -(2**63), 2**64 - 1, 2**64, -(2**130)]
SAMPLES = {
    "integer": list(map(str, EDGES)),
    "bytestring": ["#", "#00", "#61cebb", "#c080", "#eda080", "#f4908080", "#ce"],
    "string": ['""', '"a"', r'"a\955\NUL\8238\&1\128"'],
    "bool": ["False", "True"],
    "unit": ["()"],
    "data": ["Constr 1 [I 2]", "Constr 1 [I 3]", "Map [(I 1, B #)]", "List []", "B #01"]
    + [f"I {2**70}", f"I {2**71}"],
    "list a": ["[]", "[1, 2, 3]"],
    "list data": ["[]", "[I 1]"],
    "list (pair data data)": ["[]", "[(I 1, I 2)]"],
    "pair a b": ["(1, 2)"],
}
CORE = [info for info in BUILTINS.values() if info.is_core]


def cases_of(info):
    types = [type.strip() for type in info.signature.rpartition(".")[2].split("->")[:-1]]
    samples = [
        [str(place)] if type in ("a", "b") else SAMPLES[type] for place, type in enumerate(types)
    ]
    for texts in itertools.product(*samples):
        yield [parse_constant(text)[1] for text in texts]


def builtin_runner():
    """ML that takes a builtin's number and a list of lists of arguments, and lists the results."""
    branches = []
    for info in CORE:
        names = [f"a{i}" for i in range(info.arity)]
        reads = [
            f"let l{i}: ptr = builtin dropList((con integer {i}), row) in "
            f"let {name}: ptr = builtin headList(l{i}) in"
            for i, name in enumerate(names)
        ]
        branches.append(f"() -> {' '.join(reads)} builtin {info.name}({', '.join(names)})")
    return ml.parse(rf"""apply \(f: ptr, x: ptr) -> dynamic f(x) in letrec
        each = \(which: ptr, rows: ptr) -> switch list rows [
          (row: ptr, rest: ptr) -> let r: ptr = switch integer which [{"; ".join(branches)}] in
            let others: ptr = each(which, rest) in builtin mkCons(r, others);
          () -> rows] in clos 2 each""")


def test_every_core_builtin_on_its_edge_cases(toolchain, missing, monkeypatch, tmp_path):
    monkeypatch.setenv("LAMELLA_COLLECT_ALWAYS", "1")
    text = compile(builtin_runner(), passes=["ml_to_c"]).text()
    try:
        executable = build_in(tmp_path, text, Interface(None, False, is_driven=True))
    except ToolchainError as error:
        if "install lib" not in str(error):
            raise
        missing(str(error).splitlines()[0])

    def natively(number, rows):
        values = [number, ConsList.of(map(ConsList.of, rows))]
        return run_driven(executable, [Argument(None, value) for value in values], FUEL)

    assert len(CORE) == 51
    for number, info in enumerate(CORE):
        results, failing = [], []
        for case in cases_of(info):
            try:
                results.append((case, info.run(*case)))
            except Failure as failure:
                failing.append((case, str(failure)))
        expected = show_constant(ConsList.of([result for _, result in results]))
        assert natively(number, [case for case, _ in results]).value == expected, info.name
        for case, cause in failing[:: 1 + len(failing) // 12]:
            assert natively(number, [case]).cause == cause, (info.name, case)


def test_a_builtin_outside_the_core_is_named(toolchain):
    with pytest.raises(InputError, match="keccak_256"):
        run(fir.parse("keccak_256 #"), pipeline="native")
