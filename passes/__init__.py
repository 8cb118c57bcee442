"""Passes, pipelines, and the framework that declares and runs them."""

from ..dialects import (
    Node,
    Program,
    Term,
    Type,
    free_type_variables,
    free_variables,
    substitute,
    walk,
)
from ..dialects.roles import Effect
from . import generic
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
from .generic.analysis.call_graph import CallGraph, call_graph
from .generic.analysis.effects import Effects, effects
from .generic.analysis.liveness import Liveness, liveness
from .generic.analysis.uses import Uses, uses
from .running import compile, run

__all__ = [
    "CallGraph", "CapReached", "Effect", "Effects", "Feature", "ImpossibleOrder", "Liveness",
    "Node", "Option", "Pass", "PassFailure", "Pipeline", "Program", "Repeat", "Rewrite", "Stage",
    "Step", "Term", "Type", "TypeChanged", "Uses", "all_passes", "call_graph", "commutes_with",
    "compile", "effects", "find_pass", "find_pipeline", "free_type_variables", "free_variables",
    "generic", "idempotent", "liveness", "never_more", "run", "substitute", "uses", "walk",
    "without",
]  # fmt: skip
