"""The text of the C. tests/tools/native runs it."""

import re

import pytest
from lamella.dialects.c import c
from lamella.dialects.core import InputError
from lamella.dialects.ml import ml
from lamella.passes.ml.lower.ml_to_c import ml_to_c

APPLY = r"apply \(f: ptr, x: ptr) -> f(x) in "


def in_c(text):
    return ml_to_c(ml.parse(APPLY + text)).text()


def test_boxes_and_closures_cost_nothing():
    text = in_c(r"clos 2 \(f: ptr, n: int) -> let x: ptr = I#(n) in app f(x)")
    assert re.search(r"TAIL_CALL\(2, CODE\((f_\d+)\), \1, n_\d+\);", text)
    assert "hp" not in text


def test_known_calls_are_direct_and_loops_and_switches_stay_so():
    text = in_c(r"""letrec next = \(n: int) -> n in \(start: int) ->
        join loop(n: int) = switch integer n [() -> 7; () -> 8; () ->
          let m: int = next(n) in jump loop(m)] in jump loop(start)""")
    assert "CALL(2, next_" in text
    assert "goto loop_" in text
    assert "case SMALL(2):" in text


def test_names_and_strings_stay_data():
    text = in_c(r'\(`*/ #if "`: ptr, `while`: ptr) -> (con string "\"); exit(3); /* ??/\n")')
    after_heading = text.partition('"lamella.h"')[2]
    assert not any(piece in after_heading for piece in ("*/", "/*", "#", "??", "exit(", "while "))


def test_many_live_variables_give_linear_c():
    def size(count):
        calls = [f"let x{i}: int = g() in" for i in range(count)]
        sums = [f"let s{i + 1}: int = primop addInteger(s{i}, x{i}) in" for i in range(count)]
        return len(in_c(rf"\(g: ptr, s0: int) -> {' '.join(calls + sums)} s{count}"))

    assert size(200) < 2.5 * size(100)


def test_the_c_reads_back_and_other_c_is_refused():
    assert c.parse(in_c("1")).text() == in_c("1")
    with pytest.raises(InputError, match="not Lamella's C"):
        c.parse("int main() {}")
