"""The framework in which passes are declared, ordered and run: see docs/architecture.md."""

from .pipelines.checks import PassFailure, TypeChanged
from .pipelines.driver import CapReached, Stage, run_step, stages
from .pipelines.finding import find_pipeline, parse_pipeline
from .pipelines.pipeline import Entry, Pipeline, Repeat, Step
from .pipelines.plan import plan
from .pipelines.validate import ImpossibleOrder, State, validate
from .pipelines.writing import to_toml
from .registry import all_passes, find_pass
from .rewriting.contract import Feature, Option, without
from .rewriting.declare import Pass
from .rewriting.rewrite import Rewrite

__all__ = [
    "CapReached", "Entry", "Feature", "ImpossibleOrder", "Option", "Pass", "PassFailure",
    "Pipeline", "Repeat", "Rewrite", "Stage", "State", "Step", "TypeChanged",
    "all_passes", "find_pass", "find_pipeline", "parse_pipeline", "plan", "run_step", "stages",
    "to_toml", "validate", "without",
]  # fmt: skip
