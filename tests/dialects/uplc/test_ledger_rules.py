"""Small scripts on the edges of what the ledger takes, through the command line."""

import pytest
from lamella.dialects import load, walk
from lamella.dialects.uplc import Case, Constr

DOUBLINGS = "[(builtin lengthOfByteString) x]"
for _ in range(18):
    DOUBLINGS = f"[(lam x {DOUBLINGS}) [(builtin appendByteString) x x]]"


@pytest.fixture
def write(tmp_path):
    def script(term, minor=0):
        (file := tmp_path / "script.uplc").write_text(f"(program 1.{minor}.0 {term})")
        return file

    return script


def test_an_old_target_keeps_its_version(cli, write, tmp_path):
    test = "[(builtin equalsData) d r] (delay (con unit ())) (delay (error))"
    file = write(f"(lam d (lam r (lam c (force [(force (builtin ifThenElse)) {test}]))))")
    done = cli(
        "compile", file, "-p", "plutus", "--language", "v2", "--protocol", 10, "-o", "a.flat"
    )
    script = load(tmp_path / "a.flat").root
    assert (done.status, script.minor, list(walk(script, Case, Constr))) == (0, 0, [])


def test_a_wide_call_is_not_packed_past_the_limit(cli, write, tmp_path):
    file = write(f"(lam f (lam x [f {'x ' * 1100}]))", minor=1)
    assert cli("compile", file, "-p", "plutus", "-o", "a.flat").status == 0
    assert all(len(each.fields) <= 1024 for each in walk(load(tmp_path / "a.flat").root, Constr))


@pytest.mark.parametrize(
    ("fits", "too_large", "message"),
    [
        (*[f"(con {'(list ' * n}integer{')' * n} [])" for n in (15, 16)], "at most 32 tags"),
        (*[f"(constr 0 {'(con unit ()) ' * n})" for n in (1024, 1025)], "at most 1,024 fields"),
    ],
    ids=["type", "constr"],
)
def test_sizes_are_bounded_from_protocol_11(cli, write, fits, too_large, message):
    assert cli("check", write(fits, minor=1)).status == 0
    file = write(too_large, minor=1)
    for command in ("check", "run"):
        refused = cli(command, file)
        assert (
            refused.status == 2 and "script.uplc:1:16: " in refused.err and message in refused.err
        )
        assert cli(command, file, "--protocol", 10).status == 0
    assert cli("compile", file, "--protocol", 10, "-o", "stored.flat").status == 0
    converted = cli("compile", "stored.flat")
    assert converted.status == 0 and converted.out.startswith("(program 1.1.0")


@pytest.mark.parametrize(
    ("term", "message"),
    [
        ("(lam x [(builtin assetCount) x])", "no protocol has the builtin assetCount"),
        ("(con data (Constr -1 []))", "unsigned 64-bit"),
        (f"(con (list data) [List [Constr {2**64} []]])", "unsigned 64-bit"),
        (f"(con bls12_381_G1_element 0xc0{'00' * 47})", "uncompress its bytes"),
    ],
)
def test_what_nothing_can_read_is_not_written(cli, write, tmp_path, term, message):
    for output in ("a.flat", "a.hex", "a.plutus"):
        refused = cli("compile", write(term), "-o", output)
        assert refused.status == 2 and message in refused.err and not (tmp_path / output).exists()


def test_huge_bytes_fail_from_protocol_11(cli, write):
    file = write(f"(lam x {DOUBLINGS})")
    assert cli("run", file, "--arg", "#00").status == 1
    assert cli("run", file, "--arg", "#00", "--protocol", 10).out == "262144\n"


@pytest.mark.parametrize("pipeline", ["plutus", "plutus-scott"])
def test_an_unused_call_that_a_bound_can_fail_is_kept(cli, tmp_path, pipeline):
    source = r"\(x : bytestring) -> let !y : bytestring = appendByteString x x in ()"
    (tmp_path / "a.pir").write_text(source)
    assert cli("compile", "a.pir", "-p", pipeline, "-o", "a.uplc").status == 0
    runs = [cli("run", "a.uplc", "--arg", f"#{'00' * n}").status for n in (65_536, 65_537)]
    assert runs == [0, 1]
    assert "append" not in cli("compile", "a.pir", "--to", "fomega").out


@pytest.mark.parametrize(
    ("term", "value"),
    [
        ("[(lam x-1 [(lam y-1 x-1) (con integer 2)]) (con integer 1)]", "2"),
        ("[(lam x-1 [(lam x-2 y-01) (con integer 2)]) (con integer 1)]", "1"),
        ("(con integer - 5)", "-5"),
        ("(con data (List [I + 5]))", "List [I 5]"),
    ],
)
def test_text_is_read_as_plutus_reads_it(cli, write, term, value):
    assert cli("run", write(term)).out == f"{value}\n"


def test_bytes_after_the_cbor_are_for_v1_and_v2(cli, tmp_path):
    (tmp_path / "a.hex").write_text("4d0100003322222005120012001100")
    statuses = [cli("run", "a.hex", "--language", each).status for each in ("v1", "v2", "v3")]
    assert statuses == [0, 0, 2]
