import json

import pytest
from lamella.dialects.constants import (
    BUILTINS,
    Failure,
    choose_branch,
    parse_constant,
    show_constant,
)


def value(text):
    return parse_constant(text)[1]


def call(name, *arguments):
    return show_constant(BUILTINS[name].run(*map(value, arguments)))


@pytest.mark.parametrize(
    ("name", "results"),
    [
        ("divideInteger", ["3", "-4", "-4", "3"]),
        ("modInteger", ["1", "1", "-1", "-1"]),
        ("quotientInteger", ["3", "-3", "-3", "3"]),
        ("remainderInteger", ["1", "-1", "1", "-1"]),
    ],
)
def test_division_rounds_each_its_own_way(name, results):
    assert [call(name, a, b) for b in ("2", "-2") for a in ("7", "-7")] == results
    with pytest.raises(Failure):
        call(name, "1", "0")


@pytest.mark.parametrize(
    ("application", "result"),
    [
        (("sliceByteString", "-1", "2", "#010203"), "#0102"),
        (("sliceByteString", "1", "-1", "#010203"), "#"),
        (("dropList", "-1", "[1]"), "[1]"),
        (("dropList", str(10**30), "[1]"), "[]"),
        (("chooseData", "List []", "0", "1", "2", "3", "4"), "2"),
        (("unConstrData", "Constr 3 [I 1]"), "(3, [I 1])"),
        (("lessThanByteString", "#01ff", "#02"), "True"),
        (("encodeUtf8", '"λ"'), "#cebb"),
    ],
)
def test_results(application, result):
    assert call(*application) == result


def test_digests_of_the_empty_message():
    starts = [call(name, "#")[:9] for name in ("sha2_256", "sha3_256", "blake2b_256")]
    assert starts == ["#e3b0c442", "#a7ffc6f8", "#0e5751c0"]


@pytest.mark.parametrize(
    "application",
    [
        ("consByteString", "256", "#"),
        ("indexByteString", "#00", "-1"),
        ("sliceByteString", str(2**63), "0", "#"),
        ("constrData", str(2**64), "[]"),
        ("decodeUtf8", "#eda080"),
        ("headList", "[]"),
        ("tailList", "[]"),
        ("unIData", "B #"),
    ],
)
def test_a_builtin_fails_outside_its_domain(application):
    assert not BUILTINS[application[0]].total
    with pytest.raises(Failure):
        call(*application)


@pytest.mark.parametrize(
    ("constant", "count", "index", "fields"),
    [
        ("False", 1, 0, []),
        ("True", 2, 1, []),
        ("2", 3, 2, []),
        ("()", 1, 0, []),
        ("[]", 2, 1, []),
        ("[1, 2]", 1, 0, ["1", "[2]"]),
        ("(1, #)", 1, 0, ["1", "#"]),
    ],
)
def test_case_chooses(constant, count, index, fields):
    assert choose_branch(value(constant), count) == (index, tuple(map(value, fields)))


@pytest.mark.parametrize(
    ("constant", "count"), [("True", 1), ("False", 3), ("-1", 2), ("()", 2), ("#", 1), ("I 0", 1)]
)
def test_case_fails(constant, count):
    with pytest.raises(Failure):
        choose_branch(value(constant), count)


def test_the_table_is_that_of_plutus(shared):
    rows = map(json.loads, (shared / "plutus" / "builtins.jsonl").read_text().splitlines())
    theirs = {row["name"]: (row["core"], row["type"].count("->")) for row in rows}
    assert {name: (info.is_core, info.arity) for name, info in BUILTINS.items()} == theirs
