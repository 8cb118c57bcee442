"""A policy for tasks of at most N passes, learnt on the train programs by Thompson sampling.

It learns what each pass gains in each dialect, the first time and again. For an episode it draws
a value for each from what it believes, and sets a price that only N of them exceed. In each
dialect it then runs the passes that are worth more and would change something, the best first.
"""

import math

from lamella.tools.explore.environment import PassesEnv

EPISODES = 27
PRIOR, DOUBT = 0.05, 0.1  # of a gain, which is the fall in the logarithm of the metric


def drawn(gains, random):
    mean = (PRIOR + sum(gains)) / (1 + len(gains))
    return random.gauss(mean, DOUBT / (1 + len(gains)))


def play(env, model, random, program=0):
    """One episode. It yields each choice that it made, with what that gained."""
    observation, info = env.reset(options={"program": program})
    room = round(math.expm1(observation[env.features.index("passes left")]))
    values = {choice: drawn(gains, random) for choice, gains in model.items()}
    price, used, is_over = min(sorted(values.values())[-room - 1 :], default=PRIOR), set(), False
    while not is_over:
        dialect, offers = env.features[observation.tolist().index(1)], {}
        for action, name in enumerate(env.actions):
            if info["action_mask"][action] and action not in (0, info["lowering"]):
                choice = f"{name} {dialect}" + " again" * ((name, dialect) in used)
                if "(" not in name:  # it leaves the options alone
                    offers[action] = values.setdefault(choice, drawn([], random)), choice
        least = price if info["lowering"] else -math.inf  # at the end, what is left is free
        ranked = sorted([a for a in offers if offers[a][0] > least], key=offers.get, reverse=True)
        action = next((each for each in ranked if not env.is_idle(each)), info["lowering"])
        before = info["score"]
        observation, _, has_ended, is_cut_short, info = env.step(action)
        is_over = has_ended or is_cut_short
        if action in offers:
            used.add((env.actions[action], dialect))
            if offers[action][1].endswith("again"):
                values[offers[action][1]] = -math.inf  # twice is enough
            yield offers[action][1], math.log(before / info["score"])


def learn(env, random):
    model, programs = {}, random.sample(range(len(env.programs)), len(env.programs))
    for episode in range(EPISODES):
        for choice, gain in list(play(env, model, random, programs[episode % len(programs)])):
            model.setdefault(choice, []).append(gain)
    return model


def policy(search, model):
    env = PassesEnv.of(search)
    env.reward = "end"  # so an episode is one evaluation
    while True:
        list(play(env, model, search.random))
