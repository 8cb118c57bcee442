"""The Gymnasium environment."""

from importlib.util import find_spec

import pytest
from lamella.passes import Pass, run


@pytest.fixture
def env(toys, missing):
    if not find_spec("gymnasium"):
        missing("gymnasium")
    import gymnasium

    only = [*toys.names("inline", "fold", "fold_wrongly"), "fir_as_in_paper"]
    settings = {"programs": [toys.sums, toys.list], "arguments": [1], "pipeline": "start.toml"}
    name = "lamella.tools.explore.environment:lamella/Passes-v0"
    made = gymnasium.make(name, only=only, horizon=8, **settings).unwrapped
    made.reset(seed=0, options={"program": 0})
    return made


def take(env, name):
    return env.step(env.actions.index(name))


def allowed(env):
    return {name for name, bit in zip(env.actions, env.action_masks(), strict=True) if bit}


@pytest.mark.filterwarnings("error")
def test_it_passes_gymnasiums_checker(env):
    from gymnasium.utils.env_checker import check_env

    check_env(env)


def test_the_rewards_add_up_to_the_fall_that_run_replays(env, toys):
    results = [take(env, name) for name in ("fold", "inline", "fold", "stop")]
    before, after = (run(toys.sums, [1], each).steps for each in (toys.start, env.pipeline()))
    assert sum(result[1] for result in results) == pytest.approx(1 - after / before)
    assert results[-1][4]["score"] == after < before
    assert [result[2] for result in results] == [False, False, False, True]


def test_the_mask_follows_the_contracts(env):
    assert "fold" in allowed(env) and "encode_lets" not in allowed(env)
    for name in ("non_strict", "thunk_recursion", "fix_by", "scott_data", "encode_lets"):
        assert name in allowed(env)
        observation = take(env, name)[0]
    assert allowed(env) == {"stop"} and observation[env.features.index("in fomega")] == 1


@pytest.mark.parametrize(
    ("name", "verdict"), [("encode_lets", "refused"), ("fold_wrongly", "wrong")]
)
def test_a_forbidden_or_wrong_action_changes_nothing(env, toys, name, verdict):
    _, reward, _, _, info = take(env, name)
    assert (reward, info["verdict"]) == (0, verdict)
    assert env.pipeline().entries == toys.start.entries


def test_a_fork_goes_its_own_way(env):
    take(env, "fold")
    before, fork = env.pipeline(), env.fork()
    reward = take(fork, "inline")[1]
    assert env.pipeline() == before != fork.pipeline()
    assert take(env, "inline")[1] == reward > 0


def test_an_episode_ends_at_its_horizon(env):
    assert [take(env, "fold")[3] for _ in range(8)] == [False] * 7 + [True]


def like(env, toys, **settings):
    made = type(env)([toys.sums], [1], toys.start, only=toys.passes(), **settings)
    made.reset(seed=0)
    return made


def test_a_limited_task_ends_with_its_last_pass_and_lowerings_are_free(env, toys):
    limited = like(env, toys, most_passes=2)
    assert allowed(limited) >= {"fold", "non_strict"} and "scott_data" not in allowed(limited)
    ends = [take(limited, name)[2] for name in ("fold", "non_strict", "inline")]
    assert ends == [False, False, True]
    assert len(limited.pipeline().entries) == len(toys.start.entries) + 2


def test_the_mask_can_leave_out_what_would_change_nothing(env, toys):
    masked = like(env, toys, keep_lowerings=True, mask_idle=True)
    assert {"fold", "drop", "non_strict"} <= allowed(masked)
    take(masked, "fold")
    assert "fold" not in allowed(masked)
    take(masked, "inline")
    assert "fold" in allowed(masked)


def test_a_reward_at_the_end_is_the_sum_of_those_on_the_way(env, toys):
    names = ("fold", "inline", "stop")
    each, last = (like(env, toys, reward=when) for when in ("step", "end"))
    total = sum(take(each, name)[1] for name in names)
    assert [take(last, name)[1] for name in names] == [0, 0, pytest.approx(total)] and total > 0


def test_vectorised_environments_share_their_work(env, toys, monkeypatch):
    import gymnasium

    settings = {"programs": [toys.sums], "arguments": [1], "pipeline": toys.start}
    envs = gymnasium.make_vec("lamella/Passes-v0", 3, "sync", only=toys.passes(), **settings)
    envs.reset(seed=0)
    ran, apply = [], Pass.apply
    monkeypatch.setattr(Pass, "apply", lambda self, *rest: ran.append(self) or apply(self, *rest))
    rewards = envs.step([envs.envs[0].unwrapped.actions.index("drop")] * 3)[1]
    assert rewards[0] == rewards[2] > 0 and ran.count(*toys.passes("drop")) == 1
