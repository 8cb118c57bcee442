"""What a search finds, and what it refuses to score."""

from concurrent.futures import ThreadPoolExecutor
from random import Random

import pytest
from lamella.dialects import InputError, load
from lamella.dialects.fir import fir
from lamella.passes import Pass, Pipeline, Step, compile, find_pass, run
from lamella.passes.core import State, plan, validate
from lamella.tools.explore import Order, explore
from lamella.tools.explore.inputs.subjects import Subject
from lamella.tools.explore.measuring.deadline import OutOfTime, time_limit
from lamella.tools.explore.measuring.evaluations import BadStart
from lamella.tools.explore.measuring.verdicts import Verdict
from lamella.tools.explore.searching.strategies import STRATEGIES
from lamella.tools.explore.space.drawing import shuffled
from lamella.tools.explore.space.setting import Task


def search(toys, *passes, **settings):
    settings = {"only": toys.passes(*passes), "budget": 40, "jobs": 1} | settings
    return explore(settings.pop("programs", [toys.sums]), [1], toys.start, **settings)


def history(found):
    return [(str(each.order), each.verdict, each.scores, each.number) for each in found.candidates]


def inserting(*steps):
    def strategy(search):
        search.evaluate([Order([step, *search.baseline.order.entries]) for step in steps])

    return strategy


@pytest.mark.parametrize("strategy", STRATEGIES)
def test_each_strategy_improves_and_its_figure_replays(toys, strategy):
    found = search(toys, strategy=strategy, budget=4)
    assert found.evaluations == 4
    assert found.best.scores < found.baseline.scores == (run(toys.sums, [1], toys.start).steps,)
    assert found.best.scores == (run(toys.sums, [1], found.pipeline).steps,)


def test_greedy_reaches_the_optimum_which_needs_an_option_tuned(toys):
    optimum = fir.parse(r"\(n : integer) -> addInteger 36 n")
    found = search(toys)
    assert compile(toys.sums, found.pipeline).canonical() == optimum.canonical()
    assert "largest=1000" in str(found.pipeline)


def test_exhaustive_covers_its_depth_and_stops(toys):
    def best(depth):
        found = search(toys, "inline", "fold", strategy="exhaustive", depth=depth, budget=1000)
        assert found.evaluations < 1000
        return found.best.scores[0]

    def steps(*passes):
        return run(toys.sums, [1], toys.start, passes=toys.passes(*passes)).steps

    assert best(1) == min(steps("fold"), steps("inline"))
    assert best(2) == steps("fold", "inline")


@pytest.mark.parametrize("metric", ["steps", "size"])
def test_a_result_that_needs_the_observer_is_measured_as_run_and_compile_do(toys, metric):
    found = search(toys, programs=[toys.list], metric=metric, budget=2)
    replayed = run(toys.list, [1], found.pipeline)
    assert replayed.value == "Cons 1 Nil"
    expected = {"steps": replayed.steps, "size": compile(toys.list, found.pipeline).size}
    assert found.best.scores == (expected[metric],) < found.baseline.scores


def test_programs_that_differ_only_in_constructors_names_are_told_apart(toys):
    texts = [rf"let data T | m where {name} : T in \(n : integer) -> {name}" for name in "AB"]
    assert not search(toys, programs=map(fir.parse, texts), budget=1).bugs


def test_a_candidate_that_changes_nothing_costs_no_evaluation(toys):
    found = search(toys)
    same = [each for each in found.candidates if each.verdict is Verdict.SAME]
    assert same and found.evaluations == len(found.candidates) - len(same) - 1
    scored = [each for each in found.candidates if each.verdict is Verdict.SCORED]
    results = {compile(toys.sums, Pipeline("", e.order.entries)).canonical() for e in scored}
    assert len(results) == len(scored)


@pytest.mark.parametrize(
    ("name", "verdict", "detail"),
    [
        ("fold_wrongly", Verdict.WRONG, "expected: 37\n     found: 39"),
        ("mistype", Verdict.BROKEN, "pass mistype broke its contract"),
        ("bloat", Verdict.CUT_OFF, "grew past"),
        ("hang", Verdict.BROKEN, "pass hang broke its contract: it had not ended after 0.2 CPU"),
    ],
)
def test_a_bad_candidate_is_recorded_and_never_scored(toys, name, verdict, detail):
    timeout = 0.2 if name == "hang" else 20
    found = search(toys, name, strategy=inserting(Step(*toys.passes(name))), timeout=timeout)
    _, bad = found.candidates
    assert (bad.verdict, bad.scores) == (verdict, ()) and detail in bad.detail
    assert found.best is found.baseline


def test_a_candidate_that_does_not_end_is_cut_off(toys):
    loop = fir.parse(r"letrec !f : integer -> integer = \(n : integer) -> f n in f")
    diverge = Pass(fir, name="diverge")
    diverge.program(lambda root, rewrite: loop.root)
    bad = search(toys, only=[diverge], strategy=inserting(Step(diverge))).candidates[1]
    assert bad.verdict is Verdict.CUT_OFF and "ran past" in bad.detail


@pytest.mark.parametrize(("name", "status"), [("fold_wrongly", 1), ("mistype", 3)])
def test_a_faulty_start_stops_the_search(toys, name, status):
    toys.start = Pipeline("bad", (Step(*toys.passes(name)),))
    with pytest.raises(BadStart) as raised:
        search(toys)
    assert raised.value.status == status


def test_two_metrics_give_the_pareto_front(toys):
    def negated_size(run):
        return -run.program.size

    found = search(toys, metric=["steps", negated_size], budget=4)
    scores = {each.scores for each in found.candidates}
    undominated = [
        a for a in scores if not any(b != a and b[0] <= a[0] and b[1] <= a[1] for b in scores)
    ]
    assert [each.scores for each in found.front] == sorted(undominated)
    assert len(found.front) > 1


def test_compile_time_tells_apart_orders_that_give_one_program(toys):
    found = search(toys, metric="compile-time", budget=10)
    assert [each.verdict for each in found.candidates] == [Verdict.SCORED] * 11
    assert found.best.scores[0] > 0


@pytest.mark.parametrize("strategy", ["greedy", "genetic"])
def test_one_seed_gives_one_result_whatever_the_workers(toys, strategy):
    settings = {"programs": [toys.sums, toys.list], "strategy": strategy, "budget": 4}
    alone = history(search(toys, seed=3, **settings))
    assert history(search(toys, seed=3, jobs=3, **settings)) == alone
    assert history(search(toys, seed=4, **settings)) != alone


def test_the_winner_is_scored_on_held_out_programs(toys):
    found = search(toys, holdout=[toys.list], budget=4)
    expected = [(run(toys.list, [1], each).steps,) for each in (toys.start, found.pipeline)]
    assert list(found.held_out_totals()) == expected
    assert history(found) == history(search(toys, budget=4))


def test_an_invalid_proposal_is_refused(toys):
    with pytest.raises(InputError, match="not valid"):
        search(toys, strategy=inserting(Step(find_pass("encode_lets"))))


def test_a_worker_that_dies_loses_nothing(toys, tmp_path, monkeypatch):
    monkeypatch.setenv("DEATH_MARKER", str(tmp_path / "died"))
    passes = ("fold", "inline", "die_once")
    disturbed = history(search(toys, *passes, budget=3, jobs=2))
    assert (tmp_path / "died").exists()
    assert disturbed == history(search(toys, *passes, budget=3))


def space_of(toys, pipeline):
    space = Task(pipeline).space([Subject.of(toys.sums)])
    return space.start, space


@pytest.mark.parametrize("pipeline", ["paper", "default", "plutus"])
def test_every_proposal_is_valid_for_every_program_and_none_is_lazy(toys, pipeline):
    order, space = space_of(toys, pipeline)
    last, random = validate(order.entries, State(fir)).dialect, Random(0)
    for _ in range(40):
        order = space.mutated(order, random)
        assert validate(order.entries, State(fir)).dialect == last and not order.is_lazy


def test_lowerings_are_swapped_and_the_road_is_mended(toys):
    start, space = space_of(toys, "paper")
    swapped = [space.order(move.make()) for move in space.moves(start) if move.kind == "swap"]
    roads = [{action.name for action in order.passes} for order in swapped if order]
    assert any("native_data" in road and "scott_data" not in road for road in roads)
    assert any(road.isdisjoint({"il_to_lkq", "hoist"}) for road in roads)


def test_every_move_is_drawn_once_even_if_it_is_put_off(toys):
    start, space = space_of(toys, "paper")

    def promise(move):
        return 0.001 if move.kind == "insert" else 1

    drawn = list(shuffled(space.families(start), Random(0), promise=promise))
    assert sorted(map(str, drawn)) == sorted(map(str, space.moves(start)))
    plain = list(shuffled(space.families(start), Random(0)))
    early = [sum(move.kind == "insert" for move in each[:100]) for each in (drawn, plain)]
    assert early[0] < 10 and early[1] > 30


@pytest.mark.parametrize("is_main", [True, False])
def test_endless_work_is_interrupted_in_any_thread(is_main):
    def spin():
        with pytest.raises(OutOfTime), time_limit(0.02):
            while True:
                pass

    with ThreadPoolExecutor(1) as pool:
        spin() if is_main else pool.submit(spin).result()


def test_a_search_that_may_change_its_road_opens_with_our_own(toys):
    def openings(**task):
        return Task("paper", **task).space([Subject.of(toys.sums, [1])]).openings

    direct, fast = [Order(plan(toys.sums, name)) for name in ("direct", "fast")]
    assert openings() == [direct, fast]
    assert not openings(groups=False) and not openings(keep_lowerings=True)
    assert not openings(without=["native_data"])
    assert all("inline," not in str(order) for order in openings(without=["inline"]))
    assert len(openings(without=["inline"])) == 2


def test_a_short_search_from_paper_cuts_the_steps(examples):
    program = load(examples / "bench" / "tak.fir")
    found = explore([program], [2], "paper", budget=25, jobs=1)
    assert not found.bugs
    assert run(program, [2], found.pipeline).steps == found.best.scores[0]
    assert found.best.scores[0] <= 0.7 * found.baseline.scores[0]
