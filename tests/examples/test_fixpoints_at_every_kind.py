"""*Unraveling Recursion* §3.1: Propositions 1 to 3, and Corollary 1."""

import pytest
from hypothesis import given, settings, strategies
from lamella.dialects import InputError
from lamella.dialects.fir import fir

# By Proposition 2, a kind is the list of the kinds of its arguments.
KINDS = strategies.recursive(strategies.just([]), lambda inner: strategies.lists(inner, max_size=3))


def shown(kind):
    return f"({' -> '.join([*map(shown, kind), '*'])})"


def unfolding(kind, unfolded):
    """A function that unwraps the fixpoint of any `F` at this kind."""
    k, names = shown(kind), " ".join(f"a{index}" for index in range(len(kind)))
    binders = " ".join(f"(a{index} :: {shown(each)})" for index, each in enumerate(kind))
    phi = rf"(\(x :: {k}) (f :: {k} -> *) -> f x)"
    psi = rf"(\(w :: ({k} -> *) -> *) {binders} -> w (\(o :: {k}) -> o {names}))"
    functor = rf"(\(w :: ({k} -> *) -> *) -> {phi} (F ({psi} w)))"
    fix = rf"({psi} (\(i :: {k} -> *) -> ifix {functor} i))"
    return rf"""/\(F :: {k} -> {k}) {binders} -> \(x : {fix} {names}) ->
        (\(y : {unfolded.format(fix)} {names}) -> y) (unwrap x)"""


@settings(max_examples=15, deadline=None, derandomize=True)
@given(KINDS)
def test_ifix_gives_a_fixpoint_at_every_kind(kind):
    fir.parse(unfolding(kind, "F {}"))
    with pytest.raises(InputError, match="wrong type"):
        fir.parse(unfolding(kind, "F (F {})"))
