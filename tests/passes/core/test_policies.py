"""Policies decide at each site, and a record of their decisions repeats a compile."""

import json
import random

import pytest
from lamella.dialects import InputError
from lamella.dialects.fir import Let, fir
from lamella.passes import (
    Decisions,
    Pass,
    PassFailure,
    compile,
    decide,
    find_pass,
    find_pipeline,
    with_policy,
)
from lamella.passes.core import parse_pipeline, to_toml

TEXT = r"""
let !f : integer -> integer = \(x : integer) -> addInteger x x in
letrec !loop : integer -> integer = \(n : integer) ->
  case integer (lessThanInteger n 1) [addInteger (f n) (loop (subtractInteger n 1)), 0] in
\(m : integer) -> addInteger (f m) (loop m)
"""
PROGRAM, INLINE = fir.parse(TEXT), find_pass("inline")
ORDER = parse_pipeline('passes = ["inline", "specialise", "inline"]')


@pytest.mark.parametrize(
    ("policy", "left"),
    [
        ("", []),
        ("never", ["f n", "f m"]),
        ("weights: loops=1", ["f m"]),
        ("weights: bias=1, loops=-2", ["f n"]),
        ("flip: 1", ["f m"]),
        ("flip: f", ["f n", "f m"]),
        (lambda site: None if site.index else False, ["f n"]),
    ],
)
def test_a_policy_chooses_the_calls(policy, left):
    text = INLINE(PROGRAM, policy=policy).text()
    assert [call for call in ("f n", "f m") if f"({call})" in text] == left


def test_a_record_repeats_a_random_policy(tmp_path):
    texts = set()
    for seed in range(6):
        coin, record = random.Random(seed), Decisions()
        tossing = with_policy(ORDER, lambda _, coin=coin: coin.random() < 0.4, record=record)
        texts.add(text := compile(PROGRAM, tossing).text())
        record.save(tmp_path / "d.json")
        replaying = with_policy(ORDER, Decisions.load(tmp_path / "d.json"))
        assert compile(fir.parse(TEXT), replaying).text() == text
    assert len(texts) > 1


def test_recording_changes_nothing():
    recording = with_policy("fast", record=Decisions())
    assert compile(PROGRAM, recording).text() == compile(PROGRAM, "fast").text()


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda table: table.update(version=2), "its version is 2"),
        (lambda table: table.pop("format"), "not a record"),
        (lambda table: table["runs"][0]["sites"][0].update(decision=1), "run 0 is damaged"),
        (lambda table: table["runs"][0].update(input="other"), "no run of inline"),
        (lambda table: table["runs"][0]["sites"].pop(), "lacks site 1"),
        (lambda table: (sites := table["runs"][0]["sites"]).append(sites[0]), "met 2 sites"),
    ],
)
def test_a_record_that_does_not_fit_is_refused(tmp_path, damage, message):
    record, file = Decisions(), tmp_path / "d.json"
    compile(PROGRAM, with_policy(ORDER, record=record))
    record.save(file)
    damage(table := json.loads(file.read_text()))
    file.write_text(json.dumps(table))
    with pytest.raises(InputError, match=message):
        compile(PROGRAM, with_policy(ORDER, Decisions.load(file)))


@pytest.mark.parametrize(
    ("policy", "message"),
    [
        ("often", "a policy is always"),
        ("weights: size=nan", "FEATURE=NUMBER"),
        ("weights: sise=1", "unknown feature"),
        (lambda site: "yes", "must return True"),
        (lambda site: site.features["depth"], "at 'f', raised KeyError"),
    ],
)
def test_a_bad_policy_is_blamed(policy, message):
    with pytest.raises(InputError, match=message):
        INLINE(PROGRAM, policy=policy)


def test_a_pipeline_file_finds_the_policy_beside_it(tmp_path):
    (tmp_path / "mine.py").write_text("def shy(site):\n    return False\n")
    (tmp_path / "p.toml").write_text('passes = [{ pass = "inline", policy = "mine.py:shy" }]')
    assert "(f m)" in compile(PROGRAM, find_pipeline(tmp_path / "p.toml")).text()


def test_a_pass_that_asks_must_have_the_option():
    asking = Pass(fir)
    asking.after(Let)(lambda let, rewrite: decide(rewrite, let.name, True, dict) and None)
    with pytest.raises((InputError, PassFailure), match="policy_option"):
        asking(PROGRAM)


def test_a_recorded_step_is_saved_as_a_policy_that_repeats_it():
    order = with_policy(
        parse_pipeline('passes = ["inline"]'), "weights: loops=1", record=Decisions()
    )
    text = compile(PROGRAM, order).text()
    assert "flip: 1" in (saved := to_toml(order.entries))
    assert compile(PROGRAM, parse_pipeline(saved)).text() == text
