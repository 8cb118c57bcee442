"""Running a script on the machine, and counting what that costs."""

from collections.abc import Sequence
from dataclasses import replace
from operator import mul
from typing import Any
from weakref import WeakKeyDictionary

from ..constants import HOLE, INTEGER, ConstantType, Failure
from ..core import Argument, Evaluator, IllTyped, InputError, Outcome, OutOfFuel, Program, Status
from ..core.meaning.evaluator import Forbidden
from .code import FAR_VAR, OPERATIONS, VAR, to_code
from .costs import LARGEST_COST, STEP_KINDS, NetworkLike, PricesLike
from .encode import FlatSize
from .forbidden import forbidden, newly_forbidden
from .machine import execute
from .meanings import meaning
from .primitives import Primitive, plain
from .syntax import Constant, Script, apply
from .target import SETTINGS, Target, target, target_of

_OPERATIONS_BETWEEN_CHECKS = 1000

# What does not depend on the arguments, for scripts that are run many times.
_SIZES = WeakKeyDictionary[Program, FlatSize]()
_FORBIDDEN = WeakKeyDictionary[Program, dict[Target, list[Forbidden]]]()


class UplcEvaluator(Evaluator):
    """A run that passes `max_cpu` or `max_memory` fails, as it would on chain.

    As there, steps are charged in batches, so a failed run's budget may be a little past the limit.
    `cost_model` is another name for `costs`.
    """

    settings = (*SETTINGS, "cost_model", "max_cpu", "max_memory")
    charges = True
    steps: int

    def __init__(
        self,
        fuel: int | None = None,
        cost_model: NetworkLike | None = None,
        max_cpu: int | None = None,
        max_memory: int | None = None,
        *,
        language: str | None = None,
        protocol: int | None = None,
        costs: NetworkLike | None = None,
        prices: PricesLike | None = None,
    ) -> None:
        super().__init__(fuel)
        limits = {"cpu": max_cpu, "memory": max_memory}
        self._limits = {unit: limit for unit, limit in limits.items() if limit is not None}
        for unit, limit in self._limits.items():
            if type(limit) is not int or limit < 0:
                raise InputError(f"the limit on {unit} must be a whole number, not {limit!r}")
        self.target = target(
            language, protocol, costs if cost_model is None else cost_model, prices
        )
        self.cases_constants = self.target.protocol >= 11
        model = self.target.costs
        self._step_cpu, self._step_memory = zip(*map(model.step, STEP_KINDS), strict=True)
        self._cpu, self._memory = model.step("Startup")
        self._calls: dict[Primitive, Any] = {}
        self.counts = [0] * OPERATIONS

    @classmethod
    def forbidden(cls, program: Program) -> Sequence[Forbidden]:
        return [each for each in _forbidden(program, target_of(program)) if not each.is_future]

    @classmethod
    def newly_forbidden(cls, given: Program, output: Program) -> Sequence[IllTyped]:
        return newly_forbidden(given, output)

    def run(self, program: Program, arguments: Sequence[Argument]) -> Outcome:
        errors = [each for each in _forbidden(program, self.target) if not each.is_future]
        for error in errors:
            if not error.runs:
                raise error.located_in(program)
        outcome = super().run(program, arguments)
        if program not in _SIZES:
            _SIZES[program] = FlatSize(program.root)
        size, spent = _SIZES[program], self._spent()
        objection = str(errors[0]) if errors else self._objection(outcome)
        return replace(
            outcome,
            budget={**spent, "flat_bytes": size.applied_to(as_constants(arguments))},
            fee=self.target.prices.charged(spent["cpu"], spent["memory"], size.applied_to(())),
            accepted=None if outcome.status is Status.OUT_OF_FUEL else not objection,
            objection=objection,
        )

    def _objection(self, outcome: Outcome) -> str:
        if outcome.status is not Status.VALUE:
            return "the script fails" if outcome.status is Status.ERROR else ""
        for unit, limit in self.target.network.limits:
            if self._spent()[unit] > limit:
                return f"a transaction may use at most {limit} of {unit}"
        if LARGEST_COST in self._spent().values():
            return "no budget can pay for the run"
        if self.target.language == "v3" and outcome.value != "()":
            return "a V3 script must give ()"
        return ""

    def result(self, root: Script, arguments: Sequence[Argument]) -> Any:
        try:
            value = execute(to_code(apply(root.body, as_constants(arguments)), 0, {}), self)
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
        unpacked = primitive.unpack(arguments)
        if primitive not in self._calls:
            name, variant = primitive.info.name, self.target.variant
            self._calls[primitive] = self.target.costs.price(name), meaning(name, variant)
        price, info = self._calls[primitive]
        cpu, memory = price(unpacked)
        self._cpu += cpu
        self._memory += memory
        if self._limits or self.steps > self.fuel:
            self.allowance()
        return primitive.pack(self.builtin(info, unpacked), arguments)

    def _spent(self) -> dict[str, int]:
        return {"cpu": min(self._cpu, LARGEST_COST), "memory": min(self._memory, LARGEST_COST)}


def _forbidden(program: Program, target: Target) -> list[Forbidden]:
    known = _FORBIDDEN.setdefault(program, {})
    if target not in known:
        known[target] = forbidden(program, target)
    return known[target]


def as_constants(arguments: Sequence[Argument]) -> list[Constant]:
    return [Constant(_filled(type), value) for type, value in arguments]


def _filled(type: ConstantType) -> ConstantType:
    """As in FIR, an empty list that nothing else describes is one of integers."""
    if type == HOLE:
        return INTEGER
    return ConstantType(type.name, tuple([_filled(argument) for argument in type.arguments]))
