"""Passes, pipelines, and the framework that declares and runs them."""

from importlib import import_module
from typing import TYPE_CHECKING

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
from .core.pipelines.steering import with_policy
from .core.rewriting.deciding import decide
from .core.rewriting.decisions import Decisions
from .core.rewriting.policies import Site, policy_option
from .core.rewriting.properties import commutes_with, idempotent, never_more
from .generic.analysis.call_graph import CallGraph, call_graph
from .generic.analysis.effects import Effects, effects
from .generic.analysis.liveness import Liveness, liveness
from .generic.analysis.uses import Uses, uses
from .running import compile, run

if TYPE_CHECKING:
    from .fir.features import RECURSIVE_VALUE
    from .il.features import BEYOND_CPS, UNSATURATED

# Each would load its dialect, so it is imported when it is asked for.
_FEATURES = {"RECURSIVE_VALUE": "fir", "BEYOND_CPS": "il", "UNSATURATED": "il"}


def __getattr__(name: str) -> Feature:
    if name not in _FEATURES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f".{_FEATURES[name]}.features", __name__), name)


__all__ = [
    "BEYOND_CPS", "RECURSIVE_VALUE", "UNSATURATED",
    "CallGraph", "CapReached", "Effect", "Effects", "Feature", "ImpossibleOrder", "Liveness",
    "Node", "Option", "Pass", "PassFailure", "Pipeline", "Program", "Repeat", "Rewrite", "Stage",
    "Step", "Term", "Type", "TypeChanged", "Uses", "all_passes", "call_graph", "commutes_with",
    "compile", "effects", "find_pass", "find_pipeline", "free_type_variables", "free_variables",
    "generic", "idempotent", "liveness", "never_more", "run", "substitute", "uses", "walk",
    "without",
    "Decisions", "Site", "decide", "policy_option", "with_policy",
]  # fmt: skip
