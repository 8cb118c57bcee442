"""The framework in which passes are declared, ordered and run: see docs/architecture.md."""

from .contract import Feature, Option, without
from .declare import Pass
from .driver import CapReached, PassFailure, Stage, run_step, stages
from .files import find_pipeline, parse_pipeline
from .pipeline import Entry, Pipeline, Repeat, Step
from .plan import plan
from .registry import all_passes, find_pass
from .rewrite import Rewrite
from .validate import ImpossibleOrder, State, validate
from .writing import to_toml

__all__ = [
    "CapReached", "Entry", "Feature", "ImpossibleOrder", "Option", "Pass", "PassFailure",
    "Pipeline", "Repeat", "Rewrite", "Stage", "State", "Step",
    "all_passes", "find_pass", "find_pipeline", "parse_pipeline", "plan", "run_step", "stages",
    "to_toml", "validate", "without",
]  # fmt: skip
