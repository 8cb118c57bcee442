from importlib import import_module

import pytest
from lamella.dialects import InputError, Program, alpha_equivalent, load, save
from lamella.dialects.constants import BUILTINS, parse_constant
from lamella.dialects.constants.cbor import CborReader, Malformed, encode_data
from lamella.dialects.core.generate.choices import Choices
from lamella.dialects.uplc import Apply, Constr, Lambda, Script, Target, Var, tags, to_flat, uplc
from lamella.dialects.uplc.decode import from_flat
from lamella.dialects.uplc.generate import generate

CONSTANTS = [
    f"integer {-(2**200)}",
    f"bytestring #{'ab' * 600}",
    'string "plain"',
    "unit ()",
    "(list (pair integer bool)) [(1, True), (-1, False)]",
    f"data (Constr 0 [I {2**64}, I {-(2**64) - 1}, B #{'cd' * 130}])",
    "data (Constr 200 [Constr 7 [I -1], Map [(I 24, I 65536)]])",
]


def script(term):
    return uplc.parse(f"(program 1.1.0 {term})")


@pytest.fixture(scope="module")
def generated():
    return [generate(Choices.seeded(seed), 20) for seed in range(30)]


@pytest.fixture(scope="module")
def package(missing):
    try:
        return import_module("uplc.tools")
    except ImportError:
        missing("the package uplc")


@pytest.mark.parametrize("extension", ["uplc", "flat", "cbor", "hex"])
def test_every_format_reads_back(tmp_path, generated, extension):
    for program in [*generated, *[script(f"(con {each})") for each in CONSTANTS]]:
        save(program, file := tmp_path / f"script.{extension}")
        assert alpha_equivalent(load(file).root, program.root)


def test_the_bytes_are_those_of_another_implementation(package, tmp_path):
    known = [name for name in tags.BUILTIN_NAMES[:87] if not name.startswith("bls")]
    builtins = " ".join(f"(builtin {name})" for name in known)
    constants = " ".join(f"(con {each})" for each in CONSTANTS)
    older = [generate(Choices.seeded(seed), 20, Target("v2", 10)) for seed in range(9)]
    # It reads neither the escapes of Haskell nor huge integers.
    older = [each for each in older if "\\" not in each.text() and len(each.text()) < 30_000]
    # It writes a `List` with its length, where Plutus leaves that open: see docs/outside.md.
    older = [each for each in older if "List [" not in each.text()]
    assert len(older) >= 5
    for program in [script(f"(constr 300 {builtins} {constants})"), *older]:
        save(program, file := tmp_path / "script.cbor")
        assert package.flatten(package.parse(program.text())) == file.read_bytes()


def test_every_builtin_has_a_tag():
    assert sorted(tags.BUILTIN_NAMES) == sorted(BUILTINS)


def test_a_script_wrapped_twice_is_read(tmp_path):
    (file := tmp_path / "script.hex").write_text("4746 010000 200101\n")
    assert load(file).text() == "(program 1.0.0 (lam v0 v0))"


def test_the_version_rises_only_where_it_must():
    assert to_flat(Script(0, Lambda("x", Var("x"))))[:3] == b"\1\0\0"
    assert to_flat(Script(0, Constr(0, ())))[:3] == b"\1\1\0"
    assert Program(uplc, Script(0, Constr(0, ()))).text() == "(program 1.1.0 (constr 0))"


def test_names_are_printed_as_other_tools_read_them():
    term = Apply(Var("x-1"), Apply(Var("$x-2"), Var("lam")))
    program = Program(uplc, Script(1, Lambda("x-1", Lambda("$x-2", Lambda("lam", term)))))
    assert program.text() == "(program 1.1.0 (lam x (lam x_1 (lam lam_1 [x [x_1 lam_1]]))))"


@pytest.mark.parametrize(
    ("text", "encoded"),
    [
        ("Constr 0 []", "d87980"),
        ("Constr 7 [I -1]", "d905009f20ff"),
        ("Constr 128 []", "d86682188080"),
        ("List [I 1]", "9f01ff"),  # as specified; the package `uplc` gives it a definite length
        ("Map [(I 1, B #)]", "a10140"),
        (f"I {-(2**64)}", "3bffffffffffffffff"),
    ],
)
def test_data_as_cbor(text, encoded):
    data = parse_constant(text)[1]
    assert encode_data(data).hex() == encoded
    assert CborReader(bytes.fromhex(encoded)).data() == data


@pytest.mark.parametrize(
    "encoded", ["5841" + "00" * 65, "60", "d8668220 80", "9f01", "1c", "d87901"]
)
def test_cbor_that_is_not_data(encoded):
    with pytest.raises(Malformed):
        CborReader(bytes.fromhex(encoded)).data()


@pytest.mark.parametrize(
    ("digits", "message"),
    [
        ("", "byte 0: the program ends too soon"),
        ("02000061", "byte 0: version 2.0.0"),
        ("010100f1", "byte 3: no term has the tag 15"),
        ("010100200201", "byte 4: scope error"),
        ("0101007fe1", "byte 4: no builtin has the tag 127"),
        ("010000800 1", "byte 3: 'constr' needs version 1.1.0"),
        ("01010060", "byte 3: expected padding"),
        ("0101006100", "byte 4: there is more"),
        ("4501010061", "byte 5: the CBOR ends too soon"),
        ("0101\n00g1", "2:3: .*hexadecimal digit"),
        ("010", "1:4: .*odd"),
    ],
)
def test_bad_binary_is_located(tmp_path, digits, message):
    (file := tmp_path / "script.hex").write_text(digits)
    with pytest.raises(InputError, match=f"script.hex: ?{message}"):
        load(file)


def test_any_damage_is_refused_or_read_as_another_script():
    flat = to_flat(script(f"(lam x (constr 0 x (con {CONSTANTS[4]}) (con {CONSTANTS[6]})))").root)
    for bit in range(8 * len(flat)):
        damaged = (int.from_bytes(flat) ^ (1 << bit)).to_bytes(len(flat))
        try:
            assert to_flat(Program(uplc, from_flat(damaged)).check().root) != flat
        except Malformed as error:
            assert 0 <= error.offset <= len(flat)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("(lam x x)", "1:2: .*'program'"),
        ("(program 1.2.0 (error))", "1:10: version 1.2.0"),
        ("(program 1.1.0\n [(error)])", "2:10: .*a term"),
        ("(program 1.1.0 (builtin addinteger))", "1:25: .*did you mean 'addInteger'"),
        ("(program 1.1.0 (lam x y))", "1:23: .*'y' is not bound"),
    ],
)
def test_bad_text_is_located(cli, tmp_path, text, message):
    (tmp_path / "bad.uplc").write_text(text)
    assert cli("run", "bad.uplc").status == 2
    with pytest.raises(InputError, match=message):
        uplc.parse(text)
