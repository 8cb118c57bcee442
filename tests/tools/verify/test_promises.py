"""Properties beyond the outcome."""

import pytest
from lamella.dialects import DeclarationError, InputError, free_variables, walk
from lamella.dialects.fir import Let, NonStrictLet, fir
from lamella.passes import Pass, commutes_with, idempotent, never_more
from lamella.tools.verify import assert_verified, verify
from lamella.tools.verify.live_memory import live_memory


def wrapping(*properties):
    wrap = Pass(fir, name="wrap", properties=properties, introduces=[Let])

    @wrap.program
    def bind_the_result(root, rewrite):
        unused = fir.parse('"a long string that nothing needs, though it is made first"').root
        return Let(rewrite.fresh(), fir.parse("error {string}").type, unused, root)

    return wrap


def has_no_let(before, after):
    return not any(walk(after.root, Let))


@pytest.mark.parametrize(
    ("promise", "name"),
    [
        (idempotent, "idempotent"),
        (never_more("steps"), "never more steps"),
        (never_more("size", plus=1), "never more size"),
        (commutes_with("dead_code"), "commutes with dead_code"),
        (has_no_let, "has_no_let"),
    ],
)
def test_a_declared_property_fails_with_a_shrunk_program(promise, name):
    failure = verify(wrapping(promise)).failure
    assert (failure.property, failure.nodes) == (name, 1)


def test_properties_that_hold_are_no_failure():
    drop = Pass(fir, properties=[idempotent, never_more("steps"), never_more("live memory")])

    @drop.after(NonStrictLet)
    def unused(let, rewrite):
        return None if let.name in free_variables(let.body) else let.body

    assert assert_verified(drop, examples=12).changed
    assert_verified(wrapping(never_more("size", plus=2)), examples=2)


def test_a_test_and_the_command_line_can_ask_for_more(cli):
    with pytest.raises(AssertionError, match="(?s)'never more size'.*--property never-more=size"):
        assert_verified("scott_data", properties=[never_more("size")])
    result = cli("verify", "scott_data", "--property", "never-more=size", "-j1")
    assert result.status == 1 and "size went from" in result.out


def test_live_memory_is_what_is_still_needed():
    def words(body):
        big = "appendByteString #" + "ab" * 400
        text = f"let !a : bytestring = {big} #00 in {body.format(big)}"
        return live_memory(fir.parse(text), ())

    early = words("let !n : integer = lengthOfByteString a in let !b : bytestring = {} #01 in n")
    late = words("let !b : bytestring = {} #01 in let !n : integer = lengthOfByteString a in n")
    assert late >= early + 49


def test_a_property_that_makes_no_sense_is_refused():
    with pytest.raises(DeclarationError, match="did you mean 'steps'"):
        never_more("step")
    with pytest.raises(DeclarationError, match="not a property"):
        Pass(fir, properties=["idempotent"])
    with pytest.raises(InputError, match="fir does not measure cpu"):
        verify(wrapping(never_more("cpu")))
