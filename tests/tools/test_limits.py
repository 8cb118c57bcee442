"""The limits of docs/limits.md."""

import subprocess
import sys

import pytest
from lamella.dialects import InputError, LimitError, alpha_equivalent, deep, load
from lamella.dialects.core import files
from lamella.dialects.core.text import tokens
from lamella.dialects.fir import fir
from lamella.passes import compile

DEPTH = 100_000


def doubling(count, body):
    """A program in which the type t`count` has 2^count leaves."""
    lets = "".join(f"t{n + 1} = t{n} -> t{n}\n" for n in range(count))
    return f"let t0 = integer\n{lets} in {body}"


@pytest.mark.parametrize(
    "text",
    [
        "(" * DEPTH + "1" + ")" * DEPTH,
        "unIData (iData (" * (DEPTH // 2) + "1" + "))" * (DEPTH // 2),
        "[(lam x (con integer) x) " * DEPTH + "(con integer 1)" + "]" * DEPTH,
    ],
    ids=["parentheses", "calls", "classic"],
)
def test_nesting_of_100000_reads_checks_and_runs(text):
    assert fir.parse(text).evaluate().value == "1"


def test_a_deep_program_is_rewritten_printed_and_compared():
    program = fir.parse("let !x : unit = () in " * DEPTH + "x")
    lowered = compile(program, passes=["encode_lets"])
    assert lowered.text().count("unit") == DEPTH
    with deep():
        assert not alpha_equivalent(program.root, lowered.root)
    assert hash(lowered.root) == hash(lowered.root.set())


def test_a_deep_type_and_a_deep_constant():
    assert fir.parse(f"error {{{'unit -> ' * DEPTH}unit}}").type.size == 2 * DEPTH + 1
    constant = "List [" * DEPTH + "]" * DEPTH
    assert fir.parse(constant).evaluate().value == constant


def test_a_type_that_is_astronomical_only_as_a_tree_compiles_and_reads_back():
    program = fir.parse(doubling(200, r"\(x : t200) -> x"))
    assert len(program.type_text()) < 500
    compiled = compile(program, "paper", to="lkq")
    assert compiled.dialect.parse(compiled.text()).size == compiled.size


def test_a_message_about_an_astronomical_type_fits_a_screen():
    with pytest.raises(InputError) as error:
        fir.parse(f"addInteger ({doubling(200, 'error {t200}')})")
    assert len(str(error.value)) < 1000


def test_a_type_that_takes_astronomical_work_is_refused():
    twice = r"(\(f :: {0}) (x :: {1}) -> f (f x))"
    kinds, tower = ["*"], "list integer"
    for _ in range(6):
        kinds.append(f"({kinds[-1]}) -> {kinds[-1]}")
        tower = f"{twice.format(kinds[-1], kinds[-2])} {tower}"
    with pytest.raises(LimitError, match="steps to normalise"):
        fir.parse(f"error {{{tower}}}")


def test_past_a_limit_on_the_text_the_answer_is_a_refusal(tmp_path, monkeypatch):
    with open(tmp_path / "huge.fir", "wb") as file:
        file.truncate(files.LARGEST_FILE + 1)
    with pytest.raises(LimitError, match="limit of"):
        load(tmp_path / "huge.fir")
    with pytest.raises(LimitError, match="brackets nest deeper"):
        fir.parse("(" * (tokens.DEEPEST_BRACKETS + 1))
    monkeypatch.setattr(tokens, "MOST_TOKENS", 100)
    with pytest.raises(LimitError, match="limit of 100 tokens"):
        fir.parse("1 " * 200)


def test_importing_and_using_lamella_changes_no_setting_of_the_interpreter():
    script = """
import gc, signal, sys, threading, warnings
def state():
    return (sys.getrecursionlimit(), gc.get_threshold(), gc.isenabled(), threading.stack_size(),
            sys.get_int_max_str_digits(), signal.getsignal(signal.SIGINT), list(warnings.filters))
before = state()
import lamella.dialects, lamella.passes, lamella.tools
lamella.passes.run(lamella.dialects.find_dialect("fir").parse("addInteger 1 2"))
assert state() == before
"""
    assert subprocess.run([sys.executable, "-c", script]).returncode == 0
