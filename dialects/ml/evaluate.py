"""The ML machine: Fig. 7, with the dynamic arity of §7. A step is one use of one rule."""

from collections.abc import Callable, Sequence
from typing import Any

from ..constants import BUILTINS, NIL, BuiltinInfo, Data, Failure
from ..core import Argument, Evaluator, OutOfFuel
from ..core.meaning.error_codes import reached_error
from ..core.meaning.evaluator import GROWING_BUILTINS, growth_steps
from .heap import DeadCycles, PendingCall, Thunk, finish, force, partial_application
from .misuse import CLASSES, Misuse, fits, may_cons
from .syntax import Main, has_thunks
from .translate import Loader


class Machine(Evaluator):
    def __init__(self, fuel: int | None = None) -> None:
        super().__init__(fuel)
        self.state: dict[str, Any] = {
            **{name: self._operation(info) for name, info in BUILTINS.items()},
            **{kind.__name__: kind for kind in (Failure, Misuse, OutOfFuel, Thunk, Data)},
            **{each.__name__: each for each in (*CLASSES.values(), fits, may_cons, reached_error)},
            "NIL": NIL,
            "force": self._force,
            "dynamic": self._apply_dynamically,
            "steps": 0,
            "allocations": 0,
            "fuel": self.fuel,
        }
        """The global variables of the translated program."""
        self._cycles = DeadCycles()

    def result(self, root: Main, arguments: Sequence[Argument]) -> Any:
        loader = Loader(self.state, has_thunks(root), self.has_limit)
        try:
            value = loader.evaluate(root.body)
            apply = loader.function([], root.apply.params, root.apply.body) if arguments else None
            for argument in arguments:
                value = apply and finish(apply(([None], value, argument.value)))
        except Failure:
            self._charge(0)
            raise
        except (AttributeError, IndexError, TypeError, ValueError) as error:
            # Python itself objects to a call of what has no code, and to a wrong number of values.
            self._charge(0)
            raise Misuse from error
        finally:
            self.steps, self.allocations = self.state["steps"], self.state["allocations"]
        self._charge(0)
        return value

    def _charge(self, steps: int) -> None:
        self.state["steps"] += steps
        if self.state["steps"] > self.fuel:
            raise OutOfFuel

    def _force(self, thunk: Thunk) -> Any:
        if thunk.content.__class__ is tuple:
            self.state["steps"] += 1  # Force in place of Look, and then Memo
        return force(thunk)

    def _apply_dynamically(self, call: PendingCall) -> Any:
        """Rules Apply, PApp and OApp."""
        while (arity := call[0][0].arity) < len(call) - 1:
            self._charge(2)
            call = (finish(call[: arity + 1]), *call[arity + 1 :])
        if arity == len(call) - 1:
            return call
        self.state["allocations"] += 1
        return partial_application(call)

    def _operation(self, info: BuiltinInfo) -> Callable[..., Any]:
        run = self.metered(info)

        def trace(message: str, result: object) -> object:
            self._charge(0)
            self.log.append(message)
            return run(message, result)

        def growing(left: object, right: object) -> object:
            result = run(left, right)
            if steps := growth_steps(result):
                self._charge(steps)
                self._cycles.note(steps)
            return result

        def copying(*arguments: object) -> object:
            self._cycles.note(len(result := run(*arguments)))
            return result

        if info.name in GROWING_BUILTINS:
            return growing
        if info.result in ("bytestring", "string"):
            return copying
        return trace if info.name == "trace" else run
