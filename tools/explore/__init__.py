"""Searching, comparing and explaining orders of passes: see docs/explore.md."""

from .ablation import ablation
from .evaluations import Evaluation
from .experiment import Exploration, explore
from .interactions import interactions
from .metrics import Run
from .orders import Order
from .search import Search

__all__ = [
    "Evaluation", "Exploration", "Order", "Run", "Search", "ablation", "explore", "interactions",
]  # fmt: skip
