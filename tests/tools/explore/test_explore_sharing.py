"""Work is done once: for a common prefix, and for α-equivalent programs."""

import pytest
from lamella.dialects import Program, deep
from lamella.dialects.fir import fir
from lamella.passes import Pass, Repeat, Step, compile
from lamella.tools.explore import Order
from lamella.tools.explore.inputs.subjects import Subject
from lamella.tools.explore.measuring.content import Digests, sketch
from lamella.tools.explore.measuring.measure import Measurer
from lamella.tools.explore.measuring.metrics import find_metrics
from lamella.tools.explore.measuring.sharing import Graph, Walk

program_digest = deep()(Digests().of)


def calls_to(monkeypatch, owner, method):
    calls, original = [], getattr(owner, method)

    def counted(self, *arguments):
        calls.append(self)
        return original(self, *arguments)

    monkeypatch.setattr(owner, method, counted)
    return calls


def test_a_prefix_is_compiled_once_and_so_is_what_follows_a_meeting(toys, monkeypatch):
    inline, fold, drop = map(Step, toys.passes())
    measurer, subject = Measurer(find_metrics("steps")), Subject.of(toys.sums, [1])
    first = measurer.measure(subject, Order([fold, inline, *toys.start.entries]))
    ran, evaluated = (
        calls_to(monkeypatch, Pass, "apply"),
        calls_to(monkeypatch, Program, "evaluate"),
    )
    second = measurer.measure(subject, Order([fold, drop, inline, *toys.start.entries]))
    assert [action.name for action in ran] == ["drop", "inline"]
    assert not evaluated and second.scores == first.scores


def test_a_dropped_tree_is_made_again(toys):
    inline, fold, _ = map(Step, toys.passes())
    graph, entries = Graph(most_nodes=1), [Repeat((fold, inline), 5)]
    with deep():
        middle = Walk(graph, graph.add(toys.sums)).through(entries).at
        Walk(graph, middle).through(toys.start.entries)
        assert graph.program(middle).canonical() == compile(toys.sums, passes=entries).canonical()


def test_programs_with_one_sketch_are_told_apart_by_their_digests():
    texts = [r"\(x : unit) -> 1", r"\(x : unit) -> 2", r"\(y : unit) -> 1", r"\(y : unit) -> 2"]
    programs, graph = [fir.parse(text) for text in texts], Graph()
    assert len(set(map(sketch, programs))) == 1
    with deep():
        one, two, *again = [graph.add(each) for each in programs]
    assert one is not two and again == [one, two]


def test_renaming_keeps_the_digest():
    one = fir.parse(r"/\a -> \(f : all b. b -> a) (x : a) -> f {a} x")
    other = fir.parse(r"/\t -> \(x : all a. a -> t) (y : t) -> x {t} y")
    assert program_digest(one) == program_digest(other)


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("1", "True"),
        ("1", '"1"'),
        ("[1, 2]", "[2, 1]"),
        ("1" + "0" * 5000, "2" + "0" * 5000),
        (r"\(x : unit) (y : unit) -> x", r"\(x : unit) (y : unit) -> y"),
        (r"/\a b -> \(x : a) (y : b) (z : a) -> 1", r"/\a b -> \(x : a) (y : b) (z : b) -> 1"),
        ("let !x : integer = 1 in x", "let ~x : integer = 1 in x"),
    ],
    ids=range(7),
)
def test_any_other_difference_changes_the_digest(one, other):
    assert program_digest(fir.parse(one)) != program_digest(fir.parse(other))


def test_digests_agree_with_alpha_equivalence_in_every_dialect_of_the_road(toys):
    stages = []
    for pipeline in ("paper", "direct", "plutus"):
        compile(toys.list, pipeline, watch=stages.append)
    programs = [stage.output for stage in stages if stage.changed]
    programs += [Program(each.dialect, each.canonical()) for each in programs]
    pairs = {(program_digest(each), (each.dialect, each.canonical())) for each in programs}
    assert len(pairs) == len(dict(pairs)) > 20
    # Closed code may share the names of its type variables or not, and a digest tells which.
    keys = [key for _, key in pairs if key[0].name not in ("closure", "hoisted")]
    assert len(keys) == len(set(keys)) > 20
