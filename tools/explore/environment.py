"""A Gymnasium environment in which an agent compiles a program, one pass at a time."""

from __future__ import annotations

import copy
import math
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

from ...dialects.core import Dialect, InputError, Program, TypeLevel, deep, walk
from ...passes.core import Entry, Pipeline, Step
from ...passes.core.pipelines.plan import PassesLike, PipelineLike
from ..extras import optional
from .inputs.subjects import Subject, SubjectLike, read_subjects
from .measuring.evaluations import BadStart
from .measuring.measure import DEFAULT_FUEL, DEFAULT_GROWTH, Limits, Measurer, Verdict
from .measuring.metrics import MetricLike, find_metric
from .measuring.sharing import Version, Walk
from .space.contracts import Place
from .space.orders import Order, tunings
from .space.setting import offered_passes, space_around, starting_order

if not TYPE_CHECKING:
    optional("gymnasium", "gym", "the learning environment")

import gymnasium
import numpy
from numpy.typing import NDArray

STOP = 0
_LARGEST_FEATURE = 30.0  # the logarithm of a count


@dataclass(frozen=True, slots=True)
class _Episode:
    """It never changes, which is what makes a fork cheap."""

    subject: Subject
    limits: Limits
    baseline: float
    score: float
    order: Order
    """The passes chosen so far, then the way from there to the last dialect."""
    chosen: tuple[Step, ...]
    place: Place
    version: Version
    turns: int = 0


class PassesEnv(gymnasium.Env[NDArray[numpy.float32], Any]):
    """Action 0 ends the episode; action `n` runs the pass `actions[n]`.

    After each action the rest of `pipeline` finishes the compilation, and the reward is the fall
    in the metric, as a share of the pipeline's own. An action that the mask forbids, or whose
    candidate is cut off or wrong, changes nothing and earns nothing; `info["verdict"]` says why.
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
        horizon: int = 60,
        fuel: int = DEFAULT_FUEL,
        render_mode: str | None = None,
    ) -> None:
        self._measurer = Measurer((find_metric(metric),), fuel)
        self._subjects = read_subjects(programs, arguments)
        self._start = starting_order(self._subjects, pipeline, to)
        passes = offered_passes(self._start, only, also)
        self._space = space_around(self._start, self._subjects, passes, with_groups=False)
        self._endings: dict[Place, tuple[Entry, ...] | None] = {}
        self._episode: _Episode | None = None
        self.horizon, self.render_mode = horizon, render_mode

        self._steps = [
            step
            for plain in map(Step, self._space.passes)
            for step in (plain, *tunings(plain).values())
        ]
        self.actions = ["stop", *map(str, self._steps)]
        met = [d for p in self._space.passes for pair in p.targets.items() for d in pair]
        self._dialects = list(dict.fromkeys([self._space.contracts.start.dialect, *met]))
        forms = [form for dialect in self._dialects for form in dialect.forms]
        self._forms = sorted({f.__name__ for f in forms if not issubclass(f, TypeLevel)})
        self.features = [*[f"in {dialect}" for dialect in self._dialects], "size", *self._forms]
        """What each place of an observation holds. Counts are given as log(1 + n)."""
        self.action_space = gymnasium.spaces.Discrete(len(self.actions))
        self.observation_space = gymnasium.spaces.Box(0, _LARGEST_FEATURE, (len(self.features),))

    @deep()
    def reset(
        self, *, seed: int | None = None, options: dict[str, Any] | None = None
    ) -> tuple[NDArray[numpy.float32], dict[str, Any]]:
        """It draws a program, unless `options={"program": index}` names one."""
        super().reset(seed=seed)
        drawn = int(self.np_random.integers(len(self._subjects)))
        subject = self._subjects[int((options or {}).get("program", drawn))]
        baseline = self._measurer.measure(subject, self._start)
        if baseline.verdict is not Verdict.SCORED:
            raise BadStart(baseline.verdict, f"{subject.name}: {baseline.detail}")
        limits, [score] = Limits.around(baseline, DEFAULT_GROWTH), baseline.scores
        start = self._space.contracts.start, self._measurer.graph.add(subject.program)
        self._episode = _Episode(subject, limits, score, score, self._start, (), *start)
        return self._observation(), self._info(Verdict.SCORED)

    @deep()
    def step(self, action: int) -> tuple[NDArray[numpy.float32], float, bool, bool, dict[str, Any]]:
        if not self.action_space.contains(action):
            raise InputError(f"an action is a number below {len(self.actions)}, not {action!r}")
        before = self._current
        verdict, detail = (
            (Verdict.SCORED, "") if action == STOP else self._take(self._steps[action - 1])
        )
        now = self._episode = replace(self._current, turns=before.turns + 1)
        reward = (before.score - now.score) / (abs(now.baseline) or 1)
        has_stopped = bool(action == STOP)
        is_cut_short = not has_stopped and now.turns >= self.horizon
        return self._observation(), reward, has_stopped, is_cut_short, self._info(verdict, detail)

    def action_masks(self) -> NDArray[numpy.int8]:
        """1 for each action that the contracts allow, and after which the road can be finished."""
        allowed = [self._ending_after(step) is not None for step in self._steps]
        return numpy.array([True, *allowed], numpy.int8)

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
        """The order whose score is `info["score"]`."""
        return Pipeline("learnt", self._current.order.entries)

    @property
    def _current(self) -> _Episode:
        if self._episode is None:
            raise gymnasium.error.ResetNeeded("call reset() first")
        return self._episode

    @property
    def _program(self) -> Program:
        with deep():
            return self._measurer.graph.program(self._current.version)

    def _ending_after(self, step: Step) -> tuple[Place, tuple[Entry, ...]] | None:
        contracts = self._space.contracts
        place = contracts.after(self._current.place, [step])
        if place and place not in self._endings:
            self._endings[place] = contracts.mended(
                place, (), self._start.entries, self._space.goal
            )
        ending = place and self._endings[place]
        return None if place is None or ending is None else (place, ending)

    def _take(self, step: Step) -> tuple[Verdict, str]:
        episode, found = self._current, self._ending_after(step)
        if found is None:
            return Verdict.REFUSED, f"the contracts do not allow {step} here"
        chosen, (place, ending) = (*episode.chosen, step), found
        order = Order([*chosen, *ending])
        measurement = self._measurer.measure(episode.subject, order, episode.limits)
        if measurement.verdict is Verdict.SCORED:
            version = Walk(self._measurer.graph, episode.version).through([step]).at
            episode = replace(episode, chosen=chosen, place=place, version=version)
            self._episode = replace(episode, order=order, score=measurement.scores[0])
        return measurement.verdict, measurement.detail

    def _observation(self) -> NDArray[numpy.float32]:
        program = self._program
        counts = Counter(type(node).__name__ for node in walk(program.written))
        dialects = [float(program.dialect == dialect) for dialect in self._dialects]
        sizes = map(math.log1p, [program.size, *[counts[form] for form in self._forms]])
        return numpy.array([*dialects, *sizes], numpy.float32)

    def _info(self, verdict: Verdict, detail: str = "") -> dict[str, Any]:
        info = {"action_mask": self.action_masks(), "score": self._current.score}
        return info | {"verdict": verdict.value, "detail": detail}


gymnasium.register("lamella/Passes-v0", f"{__name__}:PassesEnv")  # pyright: ignore[reportUnknownMemberType]
