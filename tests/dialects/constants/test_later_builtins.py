"""The builtins beyond the core ones, in every evaluator; and the work that all of them do."""

import pickle

import pytest
from lamella.dialects import LimitError, Status, alpha_equivalent, find_dialect, load, save
from lamella.dialects.constants import DATA, NIL, ConsList, DataInteger, DataList
from lamella.dialects.constants.sharing import compared
from lamella.dialects.core import Argument
from lamella.dialects.uplc import uplc
from lamella.passes import compile, run

fir = find_dialect("fir")
ROADS = [("paper", to) for to in ("fir", "fomega", "il", "lkq", "closure", "hoisted", "ml")]
ROADS += [("henk", "henk"), ("default", None), ("lazy", None), ("plutus", None)]
G1 = "bls12_381_G1_hashToGroup b #00"
ZERO = f"bls12_381_G1_add ({G1}) (bls12_381_G1_neg ({G1}))"
ARRAY = "listToArray {bytestring} [#, #bb]"
# Digests of no bytes, from their standards; the rest from the CIPs.
CALLS = {
    "keccak_256 b": "#c5d2460186f7233c927e7db2dcc703c0e500b653ca82273b7bfad8045d85a470",
    "ripemd_160 b": "#9c1185a5c5e9fc54612808977ee8f548b2258d31",
    "blake2b_224 b": "#836cc68931c2e4e3e838602eca1902591d216837bafddfe6f0c8cb07",
    "serialiseData (constrData 7 (mkCons {data} (bData b) [I -1]))": "#d905009f4020ff",
    "rotateByteString (xorByteString True b #8001) 1": "#0003",
    "integerToByteString False 2 (expModInteger 3 -1 (addInteger 7 (countSetBits b)))": "#0500",
    "indexArray {bytestring} (listToArray {bytestring} (mkCons {bytestring} b [#aa])) 1": "#aa",
    f"headList {{bytestring}} (multiIndexArray {{bytestring}} ({ARRAY}) [1])": "#bb",
    "headList {bytestring} (policies (insertCoin #cc b 1 (unValueData (Map []))))": "#cc",
    "replicateByte (assetCount (insertCoin b b 5 (unValueData (Map [])))) 9": "#09",
    f"sliceByteString 0 1 (bls12_381_G1_compress ({ZERO}))": "#c0",
}


@pytest.mark.parametrize(("pipeline", "to"), ROADS)
def test_they_run_in_every_evaluator(pipeline, to):
    term = "[#]"
    for call in reversed(CALLS):
        term = f"mkCons {{bytestring}} ({call}) ({term})"
    outcome = run(fir.parse(rf"\(b : bytestring) -> {term}"), ["#"], pipeline, to=to)
    assert outcome.value == f"[{', '.join(CALLS.values())}, #]"


CONSTANTS = [
    "(array (list bool)) [[True], []]",
    "(pair value (array data)) ([(#, [(#00, -1), (#01, 2)])], [])",
]


@pytest.mark.parametrize("constant", [*CONSTANTS, f"bls12_381_G1_element 0xc0{'00' * 47}"])
def test_their_constants_read_back_in_every_dialect(constant):
    program = fir.parse(f"(con {constant})")
    for pipeline, to in ROADS:
        output = compile(program, pipeline, to=to)
        again = pickle.loads(pickle.dumps(output))
        assert alpha_equivalent(again.root, output.root)
        assert again.evaluate().value == program.evaluate().value


@pytest.mark.parametrize("constant", CONSTANTS)
def test_arrays_and_values_read_back_from_flat(tmp_path, constant):
    save(program := uplc.parse(f"(program 1.0.0 (con {constant}))"), tmp_path / "a.flat")
    assert load(tmp_path / "a.flat").text() == program.text()


def test_build_names_what_native_code_cannot_run(cli, tmp_path):
    (tmp_path / "a.fir").write_text(r"\(b : bytestring) -> keccak_256 b")
    assert "cannot run the builtin 'keccak_256'" in cli("build", "a.fir", "-o", "a").err


GROW = r"""
letrec !grow : integer -> {0} -> {0} = \(n : integer) (x : {0}) ->
  case {0} (equalsInteger n 0) [grow (subtractInteger n 1) ({1}), x] in
"""
SHARED = GROW.format("data", "listData (mkCons {data} x (mkCons {data} x (mkNilData ())))")
TREE = "letrec data T | match where\n  Leaf : T\n  Node : T -> T -> T\nin"
SOME_ROADS = [("paper", "fir"), ("paper", "lkq"), ("default", None), ("plutus", None)]


@pytest.mark.parametrize(("pipeline", "to"), SOME_ROADS)
def test_shared_data_is_compared_but_not_spelt_out(pipeline, to):
    def outcome(body):
        return run(fir.parse(f"{SHARED} {body}"), (), pipeline, to=to, fuel=100_000)

    assert outcome("equalsData (grow 40 (I 0)) (grow 40 (I 0))").value == "True"
    assert outcome("equalsData (grow 40 (I 0)) (grow 40 (I 1))").value == "False"
    assert outcome("serialiseData (grow 40 (I 0))").status is Status.OUT_OF_FUEL
    with pytest.raises(LimitError, match="cannot print the result"):
        outcome("grow 40 (I 0)")


def test_fuel_bounds_the_printing_of_a_scripts_shared_result():
    program = fir.parse(f"{TREE} {GROW.format('T', 'Node x x')} grow 40 Leaf")
    with pytest.raises(LimitError, match="cannot print the result"):
        run(program, (), "plutus", fuel=3000)


def test_a_large_datum_is_measured_once_however_often_it_is_compared(monkeypatch):
    whole = Argument(DATA, DataList(ConsList.of(map(DataInteger, range(1000)))))
    script = uplc.parse("(program 1.0.0 [(builtin equalsData) (con data (I 0))])")
    first, links, looks = script.evaluate([whole]), ConsList.links, []
    monkeypatch.setattr(ConsList, "links", lambda items: looks.append(items) or links(items))
    assert script.evaluate([whole]) == first and first.value == "False" and not looks


def test_comparing_follows_the_smaller_value_and_the_shared_size():
    long = DataList(ConsList.of(map(DataInteger, range(10_000))))
    assert compared(long, DataList(ConsList(DataInteger(0), NIL))) == (False, 5)
    left, right = DataInteger(0), DataInteger(0)
    for _ in range(1000):
        left, right = [DataList(ConsList.of([each, each])) for each in (left, right)]
    is_equal, steps = compared(left, right)
    assert is_equal and steps < 10_000


@pytest.mark.parametrize(("pipeline", "to"), SOME_ROADS)
@pytest.mark.parametrize(
    ("type", "seed", "doubled", "copied"),
    [
        ("bytestring", "#00", "appendByteString x x", "consByteString (modInteger n 9) big"),
        ("integer", "255", "multiplyInteger x x", "addInteger n big"),
    ],
)
def test_fuel_bounds_copying_but_steps_do_not_count_it(pipeline, to, type, seed, doubled, copied):
    source = rf"""{GROW.format(type, doubled)}
      \(k : integer) -> let !big : {type} = grow 14 {seed} in
      letrec !copy : integer -> list {type} -> bool = \(n : integer) (all_ : list {type}) ->
        case bool (equalsInteger n 0)
          [copy (subtractInteger n 1) (mkCons {{{type}}} ({copied}) all_), nullList {{{type}}} all_]
      in copy k [{seed}]"""
    program = compile(fir.parse(source), pipeline, to=to)
    assert program.evaluate([3000], fuel=250_000).status is Status.OUT_OF_FUEL
    assert program.evaluate([3000]).steps < 250_000
    few = program.evaluate([100])
    assert program.evaluate([100], fuel=few.steps) == few
