"""Blueprints, envelopes, wrapped hex, and arguments as Cardano's tools write them."""

import json
from hashlib import blake2b

import pytest
from lamella.dialects import InputError, load, save
from lamella.dialects.constants import parse_constant
from lamella.dialects.uplc import Blueprint, script_hash, target_of, to_flat, uplc
from lamella.passes import compile

SHRINKS = "(lam d (force (delay [(lam x (con unit ())) [(builtin unIData) d]])))"
ALWAYS = "4d01000033222220051200120011"
ALWAYS_HASH = "67f33146617a5e61936081db3b2117cbf59bd2123748f58ac9678656"  # as V1, on mainnet


def entry(title, term, language=2):
    flat = to_flat(uplc.parse(f"(program 1.0.0 {term})").root)
    code = (bytes([0x40 + len(flat)]) if len(flat) < 24 else bytes([0x58, len(flat)])) + flat
    digest = blake2b(bytes([language]) + code, digest_size=28).hexdigest()
    return {"title": title, "redeemer": {"schema": {}}, "compiledCode": code.hex(), "hash": digest}


def blueprint(folder, *entries, **preamble):
    document = {"preamble": {"title": "é", **preamble}, "validators": entries, "definitions": {}}
    (file := folder / "plutus.json").write_text(json.dumps(document))
    return file


def lines(file, *rows):
    file.write_text("".join([f"{json.dumps(row)}\n" for row in rows]))
    return file


@pytest.mark.parametrize("name", ["gift_card", "hello_world"])
def test_a_real_blueprint_keeps_all_but_its_code_and_hashes(cli, shared, tmp_path, name):
    source = shared / "cardano" / "blueprints" / f"{name}.json"
    done = cli("compile", source, "-p", "plutus", "-o", "out.json")
    assert done.status == 0 and "A new hash is a new address" in done.err
    old, new = [json.loads(file.read_text()) for file in (source, tmp_path / "out.json")]
    renewed = {}
    for before, after in zip(old["validators"], new["validators"], strict=True):
        code, digest = after.pop("compiledCode"), after.pop("hash")
        assert digest == blake2b(b"\x03" + bytes.fromhex(code), digest_size=28).hexdigest()
        assert renewed.setdefault(before.pop("compiledCode"), code) == code
        assert before.pop("hash") in done.err and digest in done.err
    assert old == new and not renewed.keys() & renewed.values()
    assert cli("check", "out.json").status == 0


def test_the_hash_tells_the_language_that_the_preamble_does_not(tmp_path):
    file = blueprint(tmp_path, entry("a", SHRINKS, language=1), {"title": "without code"})
    save(compile(load(file), passes=["cancel_delays"]), file)
    assert target_of(load(file)).language == "v1" and "delay" not in load(file).text()
    assert json.loads(file.read_text())["validators"][1] == {"title": "without code"}


@pytest.mark.parametrize("holder", ["(con bytestring #{})", "(con data (List [B #71{}]))"])
def test_a_validator_that_embeds_an_old_hash_is_refused(cli, tmp_path, holder):
    first = entry("first", SHRINKS)
    file = blueprint(tmp_path, first, entry("second", holder.format(first["hash"])))
    refused = cli("compile", file, "--passes", "cancel_delays", "-o", "out.json")
    assert refused.status == 2 and "'second' embeds the hash of 'first'" in refused.err
    assert not (tmp_path / "out.json").exists()
    assert cli("compile", file, "-o", "same.json").status == 0
    alone = cli("compile", f"{file}:first", "--passes", "cancel_delays", "-o", "first.plutus")
    assert alone.status == 0


@pytest.mark.parametrize(
    ("entries", "message"),
    [
        ([{**entry("a", SHRINKS), "hash": "00"}], "'a': its hash is not that of its code"),
        ([entry("a", SHRINKS, language=3)], "'a': its hash is not"),
        ([{"title": "a", "compiledCode": "4z"}], "'a': expected a string of hexadecimal"),
        ([{"title": "a", "compiledCode": "4401000020"}], "'a': byte 5: the program ends"),
        ([1], "validator 1 is not an object"),
        ([entry("a", SHRINKS), entry("b", "(error)")], "name one as FILE:TITLE, of 'a', 'b'"),
        ([], "no validator has compiledCode"),
    ],
)
def test_a_bad_blueprint(tmp_path, entries, message):
    with pytest.raises(InputError, match=f"plutus.json: .*{message}"):
        load(blueprint(tmp_path, *entries, plutusVersion="v2"))


def test_one_validator_does_not_replace_its_blueprint(cli, tmp_path):
    file = blueprint(tmp_path, entry("a", SHRINKS), entry("b", "(error)"))
    assert cli("compile", f"{file}:a", "-o", file).status == 2
    assert len(Blueprint.load(file).validators) == 2


def test_each_validator_gets_its_own_inputs(cli, tmp_path):
    file = blueprint(tmp_path, entry("a", SHRINKS), entry("b", "(error)"))
    inputs = lines(
        tmp_path / "inputs.jsonl",
        {"validator": "a", "args": [{"int": 1}], "expect": "value"},
        {"validator": "b", "args": [], "expect": "error"},
        {"validator": "a", "args": ["cbor:40"], "expect": "error", "measured": False},
    )
    done = cli("run", file, "--inputs", inputs, "--json")
    runs = json.loads(done.out)["runs"]
    assert done.status == 0 and [each["accepted"] for each in runs] == [True, False, False]
    table = cli("compile", file, "--passes", "cancel_delays", "--inputs", inputs).err.splitlines()
    assert table[1].split() == ["bytes", "cpu", "memory", "fee", "hash"]
    before, after = [[int(n.replace(",", "")) for n in row.split()[1:5]] for row in table[2:4]]
    assert (before[1], before[3]) == (runs[0]["budget"]["cpu"], runs[0]["fee"])
    assert (after[0], after[1]) == (before[0] - 1, before[1] - 32_000)


def test_nothing_is_written_if_an_outcome_changes(cli, tmp_path):
    (tmp_path / "lax.py").write_text(
        "from lamella.dialects.uplc import *\nfrom lamella.passes import Pass\nlax = Pass(uplc)\n"
        "lax.after(Builtin)(lambda builtin, rewrite: Lambda('x', Var('x')))\n"
    )
    (tmp_path / "a.uplc").write_text(f"(program 1.0.0 {SHRINKS})")
    inputs = lines(tmp_path / "inputs.jsonl", {"name": "bytes", "args": ["B #"]})
    done = cli("compile", "a.uplc", "--passes", "lax.py:lax", "--inputs", inputs, "-o", "a.hex")
    assert done.status == 1 and "bytes: the outcome changed" in done.err
    assert not (tmp_path / "a.hex").exists()


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ('{"arg": []}', "inputs.jsonl:2:1: unknown key 'arg'"),
        ('{"args": "1"}', "must be a list"),
        ('{"args": [], "args": []}', "the key 'args' twice"),
        ('{"args": [1 2]}', "inputs.jsonl:2:13: .*not JSON"),
        ('{"args": ["I"]}', "line 2: <argument 1>"),
    ],
)
def test_bad_inputs(cli, tmp_path, row, message):
    import re

    (tmp_path / "a.uplc").write_text(f"(program 1.0.0 {SHRINKS})")
    (tmp_path / "inputs.jsonl").write_text(f'{{"args": []}}\n{row}\n')
    done = cli("run", "a.uplc", "--inputs", "inputs.jsonl")
    assert done.status == 2 and re.search(message, done.err)


@pytest.mark.parametrize("digits", [ALWAYS, f"4e{ALWAYS}"])
def test_an_envelope_names_its_language_and_goes_back_as_it_came(cli, tmp_path, digits):
    fields = {"type": "PlutusScriptV1", "description": "mine", "cborHex": digits}
    (file := tmp_path / "a.plutus").write_text(json.dumps(fields))
    assert script_hash(load(file)) == ALWAYS_HASH
    assert cli("compile", file, "-o", "b.json").status == 0
    assert json.loads((tmp_path / "b.json").read_text()) == fields
    assert "says that it is V1" in cli("run", file, "--language", "v3").err


@pytest.mark.parametrize(
    "digits",
    [
        ALWAYS,
        f"4e{ALWAYS}",
        f"{ALWAYS}ff",
        f"4f{ALWAYS}ff",
        f"58{13:02x}{ALWAYS[2:]}",
        "4701800000200101",
    ],
)
def test_hex_that_no_pass_changes_keeps_its_bytes(cli, tmp_path, digits):
    (tmp_path / "a.hex").write_text(digits)
    assert cli("compile", "a.hex", "--language", "v2", "-o", "b.hex").status == 0
    assert (tmp_path / "b.hex").read_text() == f"{digits}\n"


def test_two_wrappers_outlast_the_passes(tmp_path):
    code = entry("a", SHRINKS)["compiledCode"]
    (file := tmp_path / "a.hex").write_text(f"{0x40 + len(code) // 2:02x}{code}")
    save(compile(load(file), passes=["cancel_delays"]), file)
    content = bytes.fromhex(file.read_text())
    assert content[:3] == bytes([0x3F + len(content), 0x3E + len(content), 1])


def test_data_as_cbor_and_as_json(cli, tmp_path):
    text, digits = "Constr 1 [I -2, B #ff, List [], Map [(I 0, I 1)]]", "d87a8421 41ff 80 a10001"
    fields = [
        {"int": -2},
        {"bytes": "ff"},
        {"list": []},
        {"map": [{"k": {"int": 0}, "v": {"int": 1}}]},
    ]
    digits, schema = digits.replace(" ", ""), json.dumps({"constructor": 1, "fields": fields})
    (tmp_path / "d.json").write_text(schema)
    (tmp_path / "d.cbor").write_bytes(bytes.fromhex(digits))
    (tmp_path / "d.hex").write_text(f"{digits}\n")
    (tmp_path / "same.fir").write_text(r"\(d : data) -> d")
    for argument in (digits, f"cbor:{digits}", schema, "@d.json", "@d.cbor", "@d.hex"):
        assert cli("run", "same.fir", "--to", "fir", "--arg", argument).out == f"{text}\n"
    assert [repr(parse_constant(each)[1]) for each in ("1864", "cbor:1864")] == ["1864", "I 100"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('{"int": 1.0}', "not data"),
        ('{"int": true}', "not data"),
        ('{"constructor": -1, "fields": []}', "not data"),
        ('{"map": [{"k": {"int": 1}}]}', '"k" and "v"'),
        ("d879", "byte 2: the CBOR ends too soon"),
        ("d8798000", "more after the end"),
    ],
)
def test_bad_data(text, message):
    with pytest.raises(InputError, match=message):
        parse_constant(text)
