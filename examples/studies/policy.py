"""A policy that is learnt on the train programs, and then proposes orders for new ones.

It is a softmax over the actions, linear in the observation and in the last action, and it is
trained by REINFORCE: of some episodes on one program, the better ones are made more likely.
"""

import numpy
from lamella.tools.explore.environment import PassesEnv

ROUNDS, EPISODES, RATE = 60, 8, 0.05
COOLING = 2  # how much more decided it is in a search than in training


def play(env, weights, chance, program=0):
    """One episode: its score, and the gradient of its log-probability."""
    observation, info = env.reset(options={"program": program})
    gradient, action, is_over = numpy.zeros_like(weights), 0, False
    while not is_over:
        seen = numpy.concatenate([[1], observation / 10, numpy.eye(len(env.actions))[action]])
        allowed = info["action_mask"].astype(bool)
        allowed[0] = env.features[-1] != "passes left" or not allowed[1:].any()
        while True:  # a pass that would change nothing is not worth its place
            odds = numpy.exp(weights @ seen - (weights @ seen)[allowed].max()) * allowed
            action = chance.choice(len(odds), p=odds / odds.sum())
            if not env.is_idle(action):
                break
            allowed[action] = False
            allowed[0] |= not allowed.any()
        gradient += numpy.outer(numpy.eye(len(odds))[action] - odds / odds.sum(), seen)
        observation, _, has_ended, is_cut_short, info = env.step(action)
        is_over = has_ended or is_cut_short
    return info["score"], gradient


def learn(env, random):
    env.reward, chance = "end", numpy.random.default_rng(random.getrandbits(32))
    weights = numpy.zeros((len(env.actions), 1 + len(env.features) + len(env.actions)))
    for _ in range(ROUNDS):
        program = chance.integers(len(env.programs))
        episodes = [play(env, weights, chance, program) for _ in range(EPISODES)]
        gains = -numpy.log([score for score, _ in episodes])
        advantages = (gains - gains.mean()) / (gains.std() + 1e-9)
        weights += RATE * sum(a * g for a, (_, g) in zip(advantages, episodes, strict=True))
    return weights.tolist()


def policy(search, weights):
    env, chance = PassesEnv.of(search), numpy.random.default_rng(search.random.getrandbits(32))
    env.reward = "end"
    while True:
        play(env, COOLING * numpy.array(weights), chance)
