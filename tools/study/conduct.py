"""`study`: every run of a plan, each kept as soon as it has ended."""

import json
import warnings
from collections.abc import Callable, Mapping, Sequence
from contextlib import closing, suppress
from dataclasses import replace
from itertools import product
from pathlib import Path
from typing import TypeVar

from ...dialects.core import deep
from ...dialects.core.files import write_whole
from ..cluster import Pool, WorkerLost, workers
from ..explore.inputs.digest import digest, installation_digest
from ..explore.inputs.functions import file_of, find_function
from ..explore.inputs.manifests import warn_of_missing_arguments
from ..explore.inputs.subjects import Subject
from ..explore.measuring.metrics import find_metric
from ..explore.searching.strategies import STRATEGIES
from ..explore.space.setting import fingerprint
from . import runs
from .intervals import statistics
from .output import prepare_folder, write_results
from .plan import FORMAT_VERSION, Plan
from .record import differences, label, read_study, record_of
from .runs import Json, Run
from .tables import Done, tables

Key = TypeVar("Key")
_NOT_DECISIVE = ("title", "strategies", "seeds", "confidence", "split", "programs", "training")


@deep()
def study(
    file: str | Path,
    output: str | Path | None = None,
    *,
    jobs: int | None = None,
    scheduler: str | None = None,
    watch: Callable[[str], None] = lambda news: None,
) -> Json:
    """Run a study's file, or rerun its record; give what it writes to `results.json`."""
    statistics()  # to learn now that SciPy is missing
    plan, old = read_study(Path(file))
    folder = Path(output or default_folder(Path(file)))
    conductor = _Conductor(plan, folder / "work", scheduler is None, watch)
    prepare_folder(folder)
    if old and old["fingerprint"] != conductor.fingerprint:
        warnings.warn("the code or the programs are not those of the record", stacklevel=1)
    with workers(jobs, scheduler, isolated=True) as pool:
        baselines = conductor.baselines(pool)
        models = conductor.models(pool)
        searches = conductor.searches(pool, models, old["searches"] if old else {})
    record = record_of(plan, conductor.fingerprint, searches, folder)
    results: Json = {"format": "lamella-study", "version": FORMAT_VERSION}
    results |= {"title": plan["title"] or Path(file).stem, "unit": plan.unit, "budget": plan.budget}
    results |= {"metric": conductor.metric.label, "confidence": plan["confidence"]}
    results |= {key: record[key] for key in ("study", "seeds", "versions", "fingerprint")}
    results["programs"] = [each.name for each in conductor.scored]
    results["not_held_back"] = conductor.not_held_back
    results["tables"] = tables(plan, baselines, searches)
    results["learning"] = [
        {"strategy": name, "seed": seed, "seconds": found["seconds"]}
        for (name, seed), found in models.items()
    ]
    results["bugs"] = [*{b["cause"]: b for each in searches for b in each.result["bugs"]}.values()]
    if old:
        results["differences"] = differences(old, record)
    write_results(folder, results, record, searches, models)
    return results


def default_folder(file: Path) -> str:
    is_record = file.suffix.lower() == ".json"
    return f"{file.absolute().parent.name}-rerun" if is_record else f"{file.stem}-results"


class _Conductor:
    def __init__(
        self, plan: Plan, work: Path, is_local: bool, watch: Callable[[str], None]
    ) -> None:
        self._plan, self._work, self._is_local, self._watch = plan, work, is_local, watch
        self._is_shared = plan["tuning"] == "shared"
        splits = [] if plan["split"] == "all" else [plan["split"]]
        scored = plan.suite(plan["programs"]).programs(*splits)
        warn_of_missing_arguments(scored)
        self.scored = scored if self._is_shared else [each.holding_back() for each in scored]
        self._training, self._validation = list[Subject](), list[Subject]()
        if self._is_shared or any(each.learn for each in plan.contenders):
            suite = plan.suite(plan["training"])
            self._training = suite.programs("train")
            if self._is_shared and plan["split"] == "test" and suite.has("validation"):
                self._validation = suite.programs("validation")
        self.not_held_back = [e.name for e in self.scored if e.holds_back and not e.held_back]

        everything = [*self.scored, *self._training, *self._validation]
        space, self.metric = plan.task.space(everything), find_metric(plan.located(plan["metric"]))
        files, self._code = [file_of(self.metric.function)], dict[str | None, str]()
        self._code[None] = digest(fingerprint(space, files), str(space.pipeline))
        # Ours are loaded first, so that a change to a user's strategy leaves their runs good.
        for name, use, learn in sorted(plan.contenders, key=lambda e: e.use not in STRATEGIES):
            own = [find_function("strategy", plan.located(use), STRATEGIES)]
            own += [find_function("learner", plan.located(learn), {})] if learn else []
            self._code[name] = fingerprint(space, [*files, *map(file_of, own)])
        self.fingerprint = digest([*self._code.values()], [each.key for each in everything])

    def _run(self, tuned: Sequence[Subject]) -> Run:
        return Run(self._plan, installation_digest(), tuned)

    def baselines(self, pool: Pool) -> list[Json]:
        wanted = {each.name: self._run([each]) for each in self.scored}
        return list(self._done(pool, "baselines", runs.baselines, wanted).values())

    def models(self, pool: Pool) -> dict[tuple[str, int], Json]:
        wanted = {
            (each.name, seed): replace(self._run(self._training), contender=each, seed=seed)
            for each in self._plan.contenders
            for seed in self._plan.seeds
            if each.learn
        }
        return self._done(pool, "models", runs.learnt, wanted)

    def searches(
        self, pool: Pool, models: Mapping[tuple[str, int], Json], recorded: Mapping[str, Json]
    ) -> list[Done]:
        plan, plain = self._plan, {each.name: self._run([each]) for each in self.scored}
        if self._is_shared:
            shared = self._run(self._training)
            plain = {"train": replace(shared, validation=self._validation, scored=self.scored)}
        wanted: dict[tuple[str, int, str], Run] = {}
        for seed, (tuned, run), each in product(plan.seeds, plain.items(), plan.contenders):
            model = models[each.name, seed]["model"] if each.learn else None
            before = recorded.get(label(each.name, seed, tuned)) if plan["seconds"] else None
            run = replace(run, contender=each, seed=seed, model=model)
            wanted[each.name, seed, tuned] = replace(run, marks=before["marks"] if before else ())
        found = self._done(pool, "searches", runs.searched, wanted)
        return [Done(*key, result) for key, result in found.items()]

    def _done(
        self, pool: Pool, what: str, work: Callable[[Run], Json], wanted: Mapping[Key, Run]
    ) -> dict[Key, Json]:
        """Each run's result, from its file if it has been done before."""
        paths = {key: self._work / self._name(what, run) for key, run in wanted.items()}
        found = {key: result for key, path in paths.items() if (result := _kept(path))}
        keys = [key for key in wanted if key not in found]
        if found:
            self._watch(f"resuming: {len(found)} of {len(wanted)} {what} are done")
        pending = [self._resumable(wanted[key], paths[key]) for key in keys]
        with closing(pool.outcomes(work, pending)) as outcomes:
            for index, result in outcomes:
                key, path = keys[index], paths[keys[index]]
                if isinstance(result, WorkerLost):
                    raise WorkerLost(f"the run {key}: {result}; the others so far are kept")
                write_whole(path, json.dumps(result))
                for stored in path.parent.glob(f"{path.stem}.sqlite*"):
                    stored.unlink()
                found[key] = json.loads(json.dumps(result))
                self._watch(f"{len(found)}/{len(wanted)} {what}")
        return {key: found[key] for key in wanted}

    def _name(self, what: str, run: Run) -> str:
        """Of the file for a run's result. It covers all that the result depends on."""
        skipped = _NOT_DECISIVE + ("evaluations", "seconds") * (what != "searches")
        settings = {k: v for k, v in self._plan.settings.items() if k not in skipped}
        parts = run.tuned, run.validation, run.scored
        programs = [[[each.name, each.key] for each in part] for part in parts]
        code = self._code[None], self._code[run.contender and run.contender.name]
        chance = run.seed, run.model, run.marks
        return f"{digest(what, settings, programs, code, run.contender, chance)}.json"

    def _resumable(self, run: Run, path: Path) -> Run:
        """A search with a budget of time starts again, since stored work would cost it none."""
        if run.contender and self._is_local and self._plan["evaluations"]:
            return replace(run, store=(str(path.with_suffix(".sqlite").absolute()), path.stem))
        return run


def _kept(path: Path) -> Json | None:
    with suppress(OSError, ValueError):
        return json.loads(path.read_bytes())
    return None
