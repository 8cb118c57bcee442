"""Searching, comparing and explaining orders of passes: see docs/explore.md."""

from .explaining.ablation import ablation
from .explaining.interactions import interactions
from .inputs.suites import Suite
from .measuring.evaluations import Evaluation
from .measuring.metrics import Run
from .searching.experiment import Exploration, explore
from .searching.search import Search
from .space.orders import Order

__all__ = [
    "Evaluation", "Exploration", "Order", "Run", "Search", "Suite",
    "ablation", "explore", "interactions",
]  # fmt: skip
