"""A Gymnasium environment in which an agent compiles a program, one pass at a time."""

from __future__ import annotations

import copy
import math
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, Literal

from ...dialects.core import Dialect, InputError, Program, TypeLevel, deep, walk
from ...dialects.core.errors import unknown
from ...passes.core import Pipeline, Step
from ...passes.core.pipelines.plan import PassesLike, PipelineLike
from ..extras import optional
from .inputs.manifests import SubjectLike, read_subjects
from .inputs.subjects import Subject
from .measuring.evaluations import BadStart, NotConfirmed
from .measuring.measure import Measurer
from .measuring.metrics import MetricLike, find_metric
from .measuring.sharing import Version
from .measuring.verdicts import (
    DEFAULT_FUEL,
    DEFAULT_GROWTH,
    LOOSE_GROWTH,
    Limits,
    Measurement,
    Verdict,
)
from .searching.search import Search
from .space.game import Game, Position
from .space.moves import Space
from .space.orders import Order
from .space.setting import Task

if not TYPE_CHECKING:
    optional("gymnasium", "gym", "the learning environment")

import gymnasium
import numpy
from numpy.typing import NDArray

STOP = 0
_LARGEST_FEATURE = 30.0  # the logarithm of a count
_REWARDS = ("step", "end")


@dataclass(frozen=True, slots=True)
class _Episode:
    """It never changes, which is what makes a fork cheap."""

    subject: Subject
    baseline: float
    score: float
    order: Order
    """The last that was scored."""
    position: Position
    version: Version
    turns: int = 0


class PassesEnv(gymnasium.Env[NDArray[numpy.float32], Any]):
    """Action 0 ends the episode; action `n` runs the pass `actions[n]`.

    After each action the rest of `pipeline` finishes the compilation, and the reward is the fall
    in the metric, as a share of the start's. An action that the mask forbids, or whose candidate
    is cut off or wrong, changes nothing and earns nothing; `info["verdict"]` says why. With
    `reward="end"` only the last step is scored, which is much quicker.
    """

    metadata: dict[str, Any] = {"render_modes": ["ansi"], "render_fps": 1}

    @deep()
    def __init__(
        self,
        programs: Iterable[SubjectLike],
        arguments: Iterable[object] = (),
        pipeline: PipelineLike = "paper",
        *,
        metric: MetricLike = "steps",
        to: str | Dialect | None = None,
        only: PassesLike | None = None,
        also: PassesLike = (),
        without: PassesLike = (),
        keep_lowerings: bool = False,
        most_passes: int | None = None,
        growth: float = DEFAULT_GROWTH,
        horizon: int = 60,
        mask_idle: bool = False,
        reward: Literal["step", "end"] = "step",
        fuel: int = DEFAULT_FUEL,
        render_mode: str | None = None,
    ) -> None:
        subjects = read_subjects(programs, arguments)
        task = Task(pipeline, to, only, also, without, False, keep_lowerings, most_passes)
        self._begin(task.space(subjects), subjects, Measurer((find_metric(metric),), fuel), growth)
        self.horizon, self.mask_idle, self.reward = horizon, mask_idle, reward
        self.render_mode = render_mode

    @classmethod
    def of(cls, search: Search) -> PassesEnv:
        """One on a search's programs and task, in which each scored step is a candidate."""
        env, trials = cls.__new__(cls), search.trials
        env._begin(search.space, trials.subjects, trials.method.measurer(), search.growth, search)
        return env

    def _begin(
        self,
        space: Space,
        subjects: Sequence[Subject],
        measurer: Measurer,
        growth: float,
        search: Search | None = None,
    ) -> None:
        self.programs, self._measurer, self._growth = subjects, measurer, growth
        self._game, self._search = Game(space), search
        self._baselines: dict[str, Measurement] = {}
        self._episode: _Episode | None = None
        self.horizon, self.mask_idle, self.reward = 60, False, "step"
        self.actions = ["stop", *map(str, self._game.steps)]
        met = [d for step in self._game.steps for pair in step.action.targets.items() for d in pair]
        self._dialects = list(dict.fromkeys([space.contracts.start.dialect, *met]))
        forms = [form for dialect in self._dialects for form in dialect.forms]
        self._forms = sorted({f.__name__ for f in forms if not issubclass(f, TypeLevel)})
        self.features = [*[f"in {dialect}" for dialect in self._dialects], "size", *self._forms]
        """What each place of an observation holds. Counts are given as log(1 + n)."""
        self.features += ["passes left"] * math.isfinite(self._game.room(self._game.start))
        self.action_space = gymnasium.spaces.Discrete(len(self.actions))
        self.observation_space = gymnasium.spaces.Box(0, _LARGEST_FEATURE, (len(self.features),))

    @deep()
    def reset(
        self, *, seed: int | None = None, options: dict[str, Any] | None = None
    ) -> tuple[NDArray[numpy.float32], dict[str, Any]]:
        """It draws a program, unless `options={"program": index}` names one."""
        super().reset(seed=seed)
        if self.reward not in _REWARDS:
            raise InputError(unknown("reward", str(self.reward), _REWARDS))
        drawn = int(self.np_random.integers(len(self.programs)))
        subject = self.programs[int((options or {}).get("program", drawn))]
        start = self._game.start
        version = self._measurer.start(subject, start.order)
        score = (self._search.baseline if self._search else self._baseline(subject)).scores[0]
        self._episode = _Episode(subject, score, score, start.order, start, version)
        return self._observation(), self._info(Verdict.SCORED)

    @deep()
    def step(self, action: int) -> tuple[NDArray[numpy.float32], float, bool, bool, dict[str, Any]]:
        if not self.action_space.contains(action):
            raise InputError(f"an action is a number below {len(self.actions)}, not {action!r}")
        before, said = self._current, (Verdict.SCORED, "")
        if action != STOP:
            said = self._take(self._game.steps[action - 1])
        now = self._episode = replace(self._current, turns=before.turns + 1)
        has_ended = bool(action == STOP or self._game.room(now.position) < 1)
        is_cut_short = not has_ended and now.turns >= self.horizon
        if self.reward == "end" and (has_ended or is_cut_short):
            said = self._score(now)
        reward = (before.score - self._current.score) / (abs(now.baseline) or 1)
        return self._observation(), reward, has_ended, is_cut_short, self._info(*said)

    @deep()
    def action_masks(self) -> NDArray[numpy.int8]:
        """1 for each action that the contracts and the task allow.

        With `mask_idle`, 0 for a pass that would change nothing, unless the road needs it.
        """
        position, numbers = self._current.position, range(1, len(self.actions))
        allowed = [self._game.after(position, step) is not None for step in self._game.steps]
        if self.mask_idle:
            allowed = [ok and not self.is_idle(n) for n, ok in zip(numbers, allowed, strict=True)]
        return numpy.array([True, *allowed], numpy.int8)

    @deep()
    def is_idle(self, action: int) -> bool:
        """Whether an action would change nothing. To ask of one is quicker than `mask_idle`."""
        episode, step = self._current, self._game.steps[action - 1]
        after = None if action == STOP else self._game.after(episode.position, step)
        if after is None or after.ending != episode.position.ending:
            return False
        return self._after(step) is episode.version

    def fork(self) -> PassesEnv:
        """An independent copy of the episode. The two share the work that either does."""
        other = copy.copy(self)
        other.np_random = copy.deepcopy(self.np_random)
        other.action_space = copy.deepcopy(self.action_space)
        return other

    def render(self) -> Any:
        """The program as the chosen passes have left it."""
        return self._program.text() if self.render_mode else None

    def pipeline(self) -> Pipeline:
        """The order whose score is `info["score"]`, once it has passed every check and input."""
        subject, order = self._current.subject, self._current.order
        limits = Limits.around(self._baseline(subject), LOOSE_GROWTH)
        found = self._measurer.measure(subject, order, limits)
        if found.verdict is not Verdict.SCORED:
            raise NotConfirmed(found.verdict, f"{subject.name}: {found.detail}")
        return Pipeline("learnt", order.entries)

    @property
    def _current(self) -> _Episode:
        if self._episode is None:
            raise gymnasium.error.ResetNeeded("call reset() first")
        return self._episode

    @property
    def _program(self) -> Program:
        with deep():
            return self._measurer.graph.program(self._current.version)

    def _baseline(self, subject: Subject) -> Measurement:
        if subject.key not in self._baselines:
            found = self._measurer.measure(subject, self._game.space.start)
            if found.verdict is not Verdict.SCORED:
                raise BadStart(found.verdict, f"{subject.name}: {found.detail}")
            self._baselines[subject.key] = found
        return self._baselines[subject.key]

    @property
    def _limits(self) -> Limits:
        return Limits.around(self._baseline(self._current.subject), self._growth)

    def _after(self, step: Step) -> Version | Measurement:
        return self._measurer.after(self._current.version, step, self._limits)

    def _take(self, step: Step) -> tuple[Verdict, str]:
        position = self._game.after(self._current.position, step)
        if position is None:
            return Verdict.REFUSED, f"the contracts or the task do not allow {step} here"
        version = self._after(step)
        if isinstance(version, Measurement):
            return version.verdict, version.detail
        episode = replace(self._current, position=position, version=version)
        if self.reward == "step":
            return self._score(episode)
        self._episode = episode
        return Verdict.SCORED, ""

    def _score(self, episode: _Episode) -> tuple[Verdict, str]:
        """Go on with this episode, if its order can be scored."""
        order = episode.position.order
        if self._search is None:
            found = self._measurer.measure(episode.subject, order, self._limits, thorough=False)
        elif self._game.space.has(order):
            [found] = self._search.evaluate([order])
        else:
            return Verdict.REFUSED, "this order is not one that the search may try"
        if not found.scores:
            return found.verdict, found.detail
        self._episode = replace(episode, order=order, score=found.scores[0])
        return Verdict.SCORED, ""

    def _observation(self) -> NDArray[numpy.float32]:
        program, room = self._program, self._game.room(self._current.position)
        forms = Counter(type(node).__name__ for node in walk(program.written))
        dialects = [float(program.dialect == dialect) for dialect in self._dialects]
        counts = [
            program.size,
            *[forms[name] for name in self._forms],
            *[room] * math.isfinite(room),
        ]
        return numpy.array([*dialects, *map(math.log1p, counts)], numpy.float32)

    def _info(self, verdict: Verdict, detail: str = "") -> dict[str, Any]:
        info: dict[str, Any] = {
            "action_mask": self.action_masks(),
            "score": float(self._current.score),
        }
        lowering = self._game.next_lowering(self._current.position)
        info["lowering"] = 1 + self._game.steps.index(lowering) if lowering else STOP
        return info | {"verdict": verdict.value, "detail": detail}


gymnasium.register("lamella/Passes-v0", f"{__name__}:PassesEnv")  # pyright: ignore[reportUnknownMemberType]
