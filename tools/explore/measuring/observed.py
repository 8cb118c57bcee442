"""A program with its observer, which some orders can take only once it is made to fit."""

from ....dialects.core import Program
from ....passes.core import State
from ....passes.running import made_to_fit
from ..space.contracts import Contracts
from ..space.orders import Order
from .sharing import Graph, Version


class Observed:
    """It answers as `made_to_fit` does, without validating each order from the beginning."""

    def __init__(self, program: Program, graph: Graph) -> None:
        self._program, self._graph = program, graph
        self._as_it_is = graph.add(program)
        self._fitted: Version | None = None
        self._contracts: dict[frozenset[object], Contracts] = {}

    def fit_for(self, order: Order) -> Version:
        features = frozenset([each for action in order.passes for each in action.requires_absent])
        if features not in self._contracts:
            start = State(self._program.dialect, self._program)
            self._contracts[features] = Contracts([start], order.passes)
        if self._contracts[features].road(order.items):
            return self._as_it_is
        self._fitted = self._fitted or self._graph.add(made_to_fit(self._program, order.entries))
        return self._fitted
