"""What `lamella explore` writes: the winner, the bugs that it met, and its summary."""

import shlex
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from ....dialects.core.files import write_whole
from ....passes.core.pipelines.writing import readable_toml, to_toml
from ..inputs.digest import digest
from ..inputs.subjects import Subject
from ..measuring.evaluations import Evaluation
from ..measuring.metrics import Metric
from ..measuring.verdicts import Verdict
from ..searching.experiment import Exploration
from ..space.orders import Order

_TARGET = ("language", "protocol")


def figure(score: float) -> str:
    return f"{score:.6g}" if isinstance(score, float) else str(score)


def scores_text(
    metrics: Sequence[Metric], scores: Sequence[float], baseline: Sequence[float] = ()
) -> str:
    """Such as `steps 120 (0.500 of 240)`."""
    parts = [f"{metric.label} {figure(n)}" for metric, n in zip(metrics, scores, strict=True)]
    for index, whole in enumerate(baseline):
        if whole > 0 and not (whole == 1 and isinstance(whole, float)):  # a ratio already
            parts[index] += f" ({scores[index] / whole:.3f} of {figure(whole)})"
    return ", ".join(parts)


def _front_name(index: int) -> str:
    return f"front-{index + 1}"


def winner_toml(found: Exploration, folder: Path | None = None) -> str:
    """With several metrics, each order of the Pareto front is a named pipeline of the file."""

    def described(each: Evaluation) -> str:
        return scores_text(found.metrics, each.scores, found.baseline.scores)

    heading = (
        f"Found by lamella explore in {found.evaluations} evaluations: {described(found.best)}"
    )
    front = [
        (_front_name(index), described(each), each.order.entries)
        for index, each in enumerate(found.front if len(found.metrics) > 1 else ())
    ]
    return readable_toml(found.best.order.entries, heading, front, folder)


def save_bug(folder: Path, subject: Subject, order: Order, detail: str) -> str:
    """Write the program and the order that went wrong on it; give the command that shows it."""
    stem = folder / f"lamella-bug-{digest(subject.key, order.toml)[:8]}"
    program, pipeline = f"{stem}.{subject.program.dialect}", f"{stem}.toml"
    given = next((e for e in subject.inputs if f"input {e.name}\n" in detail), subject.inputs[0])
    arguments = [f"--arg={argument}" for argument in given.arguments]
    target = [f"--{key}={value}" for key, value in subject.settings if key in _TARGET]
    command = shlex.join(["lamella", "run", program, *arguments, *target, "-p", pipeline])
    write_whole(program, f"{subject.text}\n")
    write_whole(pipeline, to_toml(order.entries, f"{detail}\n{command}"))
    return command


def summary(found: Exploration) -> list[str]:
    metrics, baseline = found.metrics, found.baseline.scores
    lines = [f"best: {scores_text(metrics, found.best.scores, baseline)}"]
    for index, each in enumerate(found.front if len(metrics) > 1 else ()):
        lines.append(f"{_front_name(index)}: {scores_text(metrics, each.scores, baseline)}")
    verdicts = ", ".join(
        f"{count} {verdict}" for verdict, count in _verdicts(found).items() if count
    )
    lines.append(f"{found.evaluations} evaluations; candidates: {verdicts or 'none'}")
    if found.held_back:
        lines.append(f"inputs held back: {scores_text(metrics, *reversed(found.held_back))}")
    before, after = found.held_out_totals()
    if before:
        count = sum(each.is_scored for each in found.held_out)
        lines.append(f"held out, {count} programs: {scores_text(metrics, after, before)}")
    return lines + [f"held out, not scored: {failure}" for failure in _held_out_failures(found)]


def _verdicts(found: Exploration) -> dict[str, int]:
    counts = Counter(each.verdict for each in found.candidates[1:])
    return {verdict.value: counts[verdict] for verdict in Verdict}


def _held_out_failures(found: Exploration) -> list[str]:
    failed = [each for each in found.held_out if not each.is_scored]
    return [f"{each.subject.name}: {each.best.detail or each.baseline.detail}" for each in failed]


def as_json(found: Exploration) -> dict[str, Any]:
    """`baseline` and `best` are of the first metric."""
    labels = [metric.label for metric in found.metrics]
    result: dict[str, Any] = {
        "metrics": labels,
        "baseline": found.baseline.scores[0],
        "best": found.best.scores[0],
        "evaluations": found.evaluations,
        "candidates": _verdicts(found),
        "pipeline": found.best.order.toml,
        "front": [
            {"scores": dict(zip(labels, each.scores, strict=True)), "pipeline": each.order.toml}
            for each in found.front
        ],
        "bugs": [{"cause": each.detail, "pipeline": each.order.toml} for each in found.bugs],
        "fingerprint": found.fingerprint,
        "interrupted": found.was_interrupted,
    }
    if found.held_back:
        result["held_back"] = {"baseline": found.held_back[0][0], "best": found.held_back[1][0]}
    if found.held_out:
        before, after = found.held_out_totals()
        result["holdout"] = {
            "programs": len(found.held_out),
            "baseline": before[0] if before else None,
            "best": after[0] if after else None,
            "failures": _held_out_failures(found),
        }
    return result
