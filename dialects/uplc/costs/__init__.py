"""What running a script costs: Plutus's five cost models, a network's parameters, and prices."""

from .model import LARGEST_COST, STEP_KINDS, Cost, CostModel
from .network import Network, NetworkLike, Prices, PricesLike, read_network, read_prices

__all__ = [
    "LARGEST_COST", "STEP_KINDS", "Cost", "CostModel", "Network", "NetworkLike", "Prices",
    "PricesLike", "read_network", "read_prices",
]  # fmt: skip
