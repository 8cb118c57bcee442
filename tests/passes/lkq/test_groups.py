from lamella.dialects.lkq import lkq
from lamella.passes import run

MIXED = """program done: integer =
fun first(a: integer) then j: integer = second(a) then j
and plain(b: integer) then k: integer = jump k(b)
and second(c: integer) then l: integer = plain(c) then l
and endless(d: integer) then m: integer = endless(d) then m
in first((con integer 7)) then done"""


def test_a_group_whose_members_do_not_all_reach_each_other_goes_to_ml():
    assert run(lkq.parse(MIXED), passes=["lkq_to_ml"]).value == "7"
