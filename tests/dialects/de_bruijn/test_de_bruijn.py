import pytest
from lamella.dialects import InputError, alpha_equivalent, load
from lamella.dialects.core import freshen
from lamella.dialects.core.binders.de_bruijn import to_indices, to_names
from lamella.dialects.de_bruijn import de_bruijn
from lamella.dialects.fomega import STAR, Arrow, Forall, TypeVar, fomega
from lamella.dialects.lkq import lkq
from lamella.passes import compile, run
from lamella.passes.lkq.lower.from_de_bruijn import from_de_bruijn
from lamella.passes.lkq.lower.to_de_bruijn import to_de_bruijn

NAMED = "program k: integer = let x = box 1 in jump k(x)"
NAMELESS = "program _: integer = let _ = box 1 in jump %1(%0)"


def test_both_passes():
    assert to_de_bruijn(lkq.parse(NAMED)).text() == NAMELESS
    restored = from_de_bruijn(de_bruijn.parse(NAMELESS))
    assert restored.text() == "program x0: integer = let x1 = box 1 in jump x0(x1)"


def test_terms_and_types_count_apart():
    term = fomega.parse(r"/\a -> \(x : a) -> /\b -> \(x : all c. a -> c) (y : b) -> x").written
    assert str(to_indices(term)) == (
        r"/\(_ :: *) -> \(_ : ^0) -> /\(_ :: *) -> \(_ : all (_ :: *). ^2 -> ^0) -> \(_ : ^0) -> %1"
    )


@pytest.mark.parametrize("dialect", ["fir", "fomega", "henk", "il", "lkq", "closure", "hoisted"])
def test_it_is_derived_for_any_dialect(examples, dialect):
    root = compile(load(examples / "recursion/map.fir"), "henk", to=dialect).written
    nameless = to_indices(root)
    assert nameless == to_indices(freshen(root))
    assert alpha_equivalent(to_names(nameless), root)


def test_a_shared_type_stays_shared():
    type = TypeVar("a")
    for _ in range(80):
        type = Arrow(type, Forall("b", STAR, Arrow(TypeVar("b"), TypeVar("b"))))
        type = Arrow(type, type)
    whole = Forall("a", STAR, type)
    assert alpha_equivalent(to_names(to_indices(whole)), whole)


def test_it_reads_back_and_runs(examples):
    program = load(examples / "recursion/map.fir")
    nameless = compile(program, "de-bruijn", to="de-bruijn")
    assert de_bruijn.parse(nameless.text()).written == nameless.written
    for stop in ("de-bruijn", None):
        assert run(program, pipeline="de-bruijn", to=stop).agrees_with(program.evaluate())


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (NAMELESS.replace("%1", "%2"), "1:44: scope error: there is no index 2 under 2 term"),
        (NAMELESS.replace("%1", "%-1"), "no index -1"),
        (NAMELESS.replace("integer", "^0"), "no index 0 under 0 type binders"),
        (NAMELESS.replace("integer", "bool"), "type error"),
    ],
)
def test_what_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        de_bruijn.parse(text)
