"""Types that are small only through sharing."""

import pytest
from lamella.dialects import LimitError, alpha_equivalent
from lamella.dialects.fir import STAR, Arrow, Forall, TypeVar, fir
from lamella.dialects.fomega import normal
from lamella.passes import run


def doubled(type, times):
    for _ in range(times):
        type = Arrow(type, type)
    return type


def test_the_size_of_a_type_stays_a_small_number():
    assert doubled(TypeVar("a"), 3).size == 15
    assert doubled(TypeVar("a"), 500).size.bit_length() <= 64


def test_binders_are_told_apart_in_types_too_large_to_count():
    def chosen(outer, inner, name):
        return Forall(outer, STAR, Forall(inner, STAR, doubled(TypeVar(name), 80)))

    assert alpha_equivalent(chosen("a", "b", "a"), chosen("c", "d", "c"))
    assert not alpha_equivalent(chosen("a", "b", "a"), chosen("a", "b", "b"))


def test_the_growth_of_a_type_counts_as_work_though_it_is_normal(monkeypatch):
    monkeypatch.setattr(normal, "MOST_REDUCTION_WORK", 2000)
    twice = r"(\(f :: * -> *) a -> f (f a)) ("
    with pytest.raises(LimitError, match="to normalise"):
        fir.parse(rf"\(x : ({twice * 12}\a -> a -> bool -> a{')' * 12}) integer) -> 1")


@pytest.mark.parametrize("pipeline", ["default", "paper", "plutus"])
def test_a_program_may_take_a_pair_that_doubles(pipeline):
    type = r"(\a -> pair a a) (" * 70 + "integer" + ")" * 70
    assert run(fir.parse(rf"\(x : {type}) -> x"), [], pipeline).value == "<function>"
