"""`compile --validate`."""

import pytest

WRONG = """
from lamella.dialects.fir import Constant, fir
from lamella.passes import Pass

off_by_one = Pass(source=fir, target=fir)


@off_by_one.rule(Constant)
def change(constant, rewrite):
    return constant.set(value=301) if constant.value == 300 else None
"""
WRONG_BELOW = """
from lamella.dialects.fomega import Constant, fomega
from lamella.passes import Pass

late = Pass(source=fomega, target=fomega)


@late.rule(Constant)
def change(constant, rewrite):
    return constant.set(value=301) if constant.value == 300 else None
"""


@pytest.fixture
def fee(examples):
    return examples / "compare" / "fee_quicker.fir"


def test_each_pass_is_reported_and_the_output_is_the_same(cli, fee):
    done = cli("compile", fee, "-p", "plutus", "--validate")
    assert (done.status, done.out) == (0, cli("compile", fee, "-p", "plutus").out)
    assert any(line.split()[:2] == ["erase", "proved:"] for line in done.err.splitlines())


def test_a_wrong_pass_is_named_and_nothing_is_written(cli, fee, tmp_path):
    (tmp_path / "wrong.py").write_text(WRONG)
    words = ["--passes", "wrong.py:off_by_one", "-p", "plutus", "-o", "out.uplc"]
    done = cli("compile", fee, *words, "--validate")
    assert done.status == 1 and not (tmp_path / "out.uplc").exists()
    assert "off_by_one changed the outcome" in done.err and "--arg 300" in done.err


def test_a_result_is_still_compared_once_it_is_encoded(cli, tmp_path):
    (tmp_path / "below.py").write_text(WRONG_BELOW)
    (tmp_path / "p.fir").write_text(
        "let data M | m where\n      None : M\n      Some : integer -> M\nin "
        "\\(x : integer) -> Some (addInteger x 300)"
    )
    done = cli("compile", "p.fir", "--passes", "scott_data,encode_lets,below.py:late", "--validate")
    assert done.status == 1 and "late changed the outcome" in done.err and "Some 30" in done.err


def test_a_lazy_pass_is_not_blamed(cli, tmp_path):
    (tmp_path / "p.fir").write_text("\\(x : integer) -> (\\(y : integer) -> x) (error {integer})")
    done = cli("compile", "p.fir", "-p", "lazy", "--to", "il", "--validate")
    assert done.status == 0 and "not compared" in done.err
