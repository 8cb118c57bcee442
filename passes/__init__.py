"""Passes, pipelines, and the framework that declares and runs them."""

from .core import (
    CapReached,
    Feature,
    ImpossibleOrder,
    Option,
    Pass,
    PassFailure,
    Pipeline,
    Repeat,
    Rewrite,
    Stage,
    Step,
    TypeChanged,
    all_passes,
    find_pass,
    find_pipeline,
    without,
)  # fmt: skip
from .core.rewriting.properties import commutes_with, idempotent, never_more
from .running import compile, run

__all__ = [
    "CapReached", "Feature", "ImpossibleOrder", "Option", "Pass", "PassFailure", "Pipeline",
    "Repeat", "Rewrite", "Stage", "Step", "TypeChanged",
    "all_passes", "commutes_with", "compile", "find_pass", "find_pipeline", "idempotent",
    "never_more", "run", "without",
]  # fmt: skip
