"""Other dialects on symbols: their own evaluators, with other builtins.

Those leave constants to `builtin` and `choose_branch`, so no second account of what a dialect
means is needed. They cannot be suspended, and so start again once a question has its answer.
"""

from collections.abc import Sequence
from typing import Any

from ...dialects.constants import BuiltinInfo, is_constant
from ...dialects.core import Argument, Environment, LamellaError, Node, Program, Status, walk
from ...dialects.core.meaning.evaluator import Evaluator
from ...dialects.core.text.tokens import without_unique
from ...dialects.fir.evaluate import Constructed
from ...dialects.fomega import FomegaEvaluator
from ...dialects.fomega_plus.evaluate import Record
from ...dialects.il.evaluate import ILEvaluator
from ...dialects.lkq.evaluate_local import LocalEvaluator
from ...dialects.uplc.evaluate import UplcEvaluator
from .builtins import call
from .machine import MachineRunner
from .path import Path, Undecided
from .runs import OUT_OF_FUEL, Built, Failed, Hidden, Lost, Returned, Runner, Standing, Waiting
from .symbols import Gap, Symbol

_FAMILIES = (FomegaEvaluator, ILEvaluator, LocalEvaluator)
_OURS = Evaluator.__module__.partition(".core.")[0]
_SUSPENDING = ("Lambda", "TypeAbs", "Arm", "Alternative", "Function", "Label", "Code")


def is_followed(program: Program) -> bool:
    """Whether it can be evaluated symbolically."""
    evaluator = program.dialect.evaluator
    return evaluator is UplcEvaluator or issubclass(evaluator, _FAMILIES)


def runner_for(program: Program, path: Path, fuel: int) -> Runner:
    if program.dialect.evaluator is UplcEvaluator:
        return MachineRunner(program, path, fuel)
    return (EvaluatorRunner if is_followed(program) else Runner)(program, path, fuel)


class _Recording(dict[type, Any]):
    """An evaluator's cases, each of which first notes the node."""

    def __init__(self, cases: dict[type, Any], entered: set[int]) -> None:
        super().__init__()
        self._cases, self._enter = cases, entered.add

    def __missing__(self, form: type) -> Any:
        case, enter = self._cases[form], self._enter

        def noted(evaluator: Any, node: Node, environment: Environment) -> Any:
            enter(id(node))
            return case(evaluator, node, environment)

        self[form] = noted
        return noted


class EvaluatorRunner(Runner):
    def __init__(self, program: Program, path: Path, fuel: int) -> None:
        super().__init__(program, path, fuel)
        base: Any = program.dialect.evaluator
        # A user's evaluator might ask `value is NIL` of a symbol, and nothing would tell.
        self.is_exact = base.__module__.startswith(f"{_OURS}.")
        self.branches = _branches(program.root)

        class Symbolic(base):
            def builtin(self, info: BuiltinInfo, arguments: Sequence[Any]) -> Any:
                if info.name == "trace":
                    self.log.append(arguments[0])
                return call(path, info, arguments, self.spend)

            def result(self, root: Any, arguments: Sequence[Argument]) -> Any:
                self.returned = base.result(self, root, arguments)
                return None  # which can be printed

        Symbolic.cases = _Recording(Symbolic.cases, self.entered)
        self._evaluator = Symbolic

    def start(self, arguments: Sequence[Argument], before: Returned | None = None) -> Standing:
        evaluator = self._evaluator(self.fuel)
        try:
            outcome = evaluator.run(self.program, arguments)
        except Undecided as undecided:
            return Waiting(undecided.question, arguments)
        except (Gap, LamellaError) as gap:
            return Lost(str(gap))
        except Exception as error:
            if self.is_exact:
                raise
            return Lost(f"the evaluator of {self.program.dialect} raised {error!r} on a symbol")
        if outcome.status is Status.VALUE:
            return Returned(evaluator.returned, outcome.log)
        return Failed(outcome.log) if outcome.status is Status.ERROR else Lost(OUT_OF_FUEL)

    def resume(self, waiting: Waiting) -> Standing:
        return self.start(waiting.rest)

    def view(self, value: Any) -> Any:
        if isinstance(value, Constructed):
            return Built(without_unique(value.constructor.name), value.fields)
        if isinstance(value, Record):
            return Built(value.tag, value.fields)
        return value if isinstance(value, Symbol) or is_constant(value) else Hidden(False)


def _branches(root: Node) -> set[int]:
    """Left out are those that only fail or take a further argument."""
    found: list[Any] = []
    for node in walk(root):
        if type(node).__name__ in _SUSPENDING and hasattr(node, "body"):
            found.append(node.body)
        found += getattr(node, "branches", ())
    return {id(each) for each in found if type(each).__name__ not in ("Error", "Fail", "Lambda")}
