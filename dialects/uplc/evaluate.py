"""Running a script on the machine, and counting what that costs."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from operator import mul
from typing import Any

from ..constants import HOLE, INTEGER, ConstantType, Failure
from ..core import Argument, Evaluator, InputError, Outcome, OutOfFuel, Program
from .code import FAR_VAR, OPERATIONS, VAR, to_code
from .costs import STEP_KINDS, CostModel, CostModelLike, load_cost_model
from .encode import to_flat
from .formulas import measure
from .machine import execute
from .primitives import Primitive, plain
from .syntax import Constant, Script, apply

# Plutus counts in signed 64-bit integers that stop at their largest value.
_LARGEST_COST = 2**63 - 1
_OPERATIONS_BETWEEN_CHECKS = 1000

_Price = Callable[[Sequence[Any]], tuple[int, int]]


class UplcEvaluator(Evaluator):
    """A run that passes `max_cpu` or `max_memory` fails, as it would on chain.

    As there, steps are charged in batches, so a failed run's budget may be a little past the limit.
    """

    settings = ("cost_model", "max_cpu", "max_memory")
    charges = True
    steps: int

    def __init__(
        self,
        fuel: int | None = None,
        cost_model: CostModelLike | None = None,
        max_cpu: int | None = None,
        max_memory: int | None = None,
    ) -> None:
        super().__init__(fuel)
        limits = {"cpu": max_cpu, "memory": max_memory}
        self._limits = {unit: limit for unit, limit in limits.items() if limit is not None}
        for unit, limit in self._limits.items():
            if type(limit) is not int or limit < 0:
                raise InputError(f"the limit on {unit} must be a whole number, not {limit!r}")
        self._model = load_cost_model(cost_model)
        self._step_cpu, self._step_memory = zip(*map(self._model.step, STEP_KINDS), strict=True)
        self._cpu, self._memory = self._model.step("Startup")
        self._prices: dict[Primitive, _Price] = {}
        self.counts = [0] * OPERATIONS

    def run(self, program: Program, arguments: Sequence[Argument]) -> Outcome:
        outcome = super().run(program, arguments)
        size = len(to_flat(_applied(program.root, arguments)))
        return replace(outcome, budget={**self._spent(), "flat_bytes": size})

    def result(self, root: Script, arguments: Sequence[Argument]) -> Any:
        try:
            value = execute(to_code(_applied(root, arguments).body, 0, {}), self)
        except Failure:
            self.allowance()  # a limit that was passed before the failure comes first
            raise
        self.allowance()
        return plain(value)

    def allowance(self) -> int:
        counts = self.counts
        counts[VAR] += counts[FAR_VAR]
        self.steps += sum(counts[: len(STEP_KINDS)])
        self._cpu += sum(map(mul, counts, self._step_cpu))
        self._memory += sum(map(mul, counts, self._step_memory))
        counts[:] = [0] * OPERATIONS
        if self.steps > self.fuel:
            raise OutOfFuel
        for unit, limit in self._limits.items():
            if self._spent()[unit] > limit:
                raise Failure(f"the program went over its limit of {limit} on {unit}")
        return min(self.fuel - self.steps, _OPERATIONS_BETWEEN_CHECKS)

    def call(self, primitive: Primitive, arguments: Sequence[Any]) -> Any:
        unpacked, info = primitive.unpack(arguments), primitive.info
        if info.run is not None:
            if primitive not in self._prices:
                self._prices[primitive] = _price(primitive, self._model)
            cpu, memory = self._prices[primitive](unpacked)
            self._cpu += cpu
            self._memory += memory
        if self._limits or self.steps > self.fuel:
            self.allowance()
        return primitive.pack(self.builtin(info, unpacked), arguments)

    def _spent(self) -> dict[str, int]:
        return {"cpu": min(self._cpu, _LARGEST_COST), "memory": min(self._memory, _LARGEST_COST)}


def _price(primitive: Primitive, model: CostModel) -> _Price:
    """The cpu and memory of a call, from its arguments."""
    formulas = model.builtin(primitive.info.name)
    cpu, memory = [formula.function() for formula in formulas]
    if all(formula.shape == "constant_cost" for formula in formulas):
        fixed = cpu(()), memory(())
        return lambda _: fixed
    measures = [measure(primitive.info.name, parameter) for parameter in primitive.parameters]

    def price(arguments: Sequence[Any]) -> tuple[int, int]:
        sizes = [size(argument) for size, argument in zip(measures, arguments, strict=True)]
        return cpu(sizes), memory(sizes)

    return price


def _applied(script: Script, arguments: Sequence[Argument]) -> Script:
    constants = [Constant(_filled(type), value) for type, value in arguments]
    return script.set(body=apply(script.body, constants))


def _filled(type: ConstantType) -> ConstantType:
    """As in FIR, an empty list that nothing else describes is one of integers."""
    if type == HOLE:
        return INTEGER
    return ConstantType(type.name, tuple([_filled(argument) for argument in type.arguments]))
