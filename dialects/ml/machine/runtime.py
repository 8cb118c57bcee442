"""What interpreted and translated code share: counts, globals, code and builtins."""

from collections.abc import Callable
from typing import Any

from ...constants import BUILTINS, BuiltinInfo, Failure
from ...core import Evaluator, OutOfFuel, free_variables
from ...core.meaning.evaluator import GROWING_BUILTINS, growth_steps
from ..syntax import Expr, Main, Param, has_thunks
from ..top_level import top_level_of
from .heap import BEING_FORCED, Code, DeadCycles, PendingCall, Thunk, finish, partial_application


class Runtime(Evaluator):
    allocations: Any

    def load(self, root: Main) -> None:
        self.allocations = 0
        self.top_level = top_level_of(root.body)
        self.globals: dict[str, Any] = {}
        """The values of the variables in `top_level`."""
        self.dynamic = [Code(self._apply_dynamically, ["call"])]
        """The function that makes a call with any number of arguments."""
        self._root = root
        self._is_lazy: bool | None = None
        self._codes: dict[tuple[int, int, str | None], Code] = {}
        self._operations: dict[str, Callable[..., Any]] = {}
        self._cycles = DeadCycles()

    @property
    def is_lazy(self) -> bool:
        if self._is_lazy is None:
            self._is_lazy = has_thunks(self._root)
        return self._is_lazy

    def code(
        self, params: tuple[Param, ...], body: Expr, name: str | None = None, closed: bool = False
    ) -> Code:
        """Made once. A function that has a `name` finds itself in its call."""
        if code := self._codes.get(key := (id(params), id(body), name)):
            return code
        names = [param.name for param in params]
        free = () if closed else free_variables(body) - self.top_level
        captured = sorted([each for each in free if each not in names and each != name])
        name = name if name in free else None
        code = self._codes[key] = Code(self.run_untranslated, names, body, captured, name)
        return code

    def run_untranslated(self, call: PendingCall, _: None) -> Any:
        raise NotImplementedError

    def charge(self, steps: int) -> None:
        self.steps += steps
        if self.steps > self.fuel:
            raise OutOfFuel

    def force(self, thunk: Thunk) -> Any:
        """Rules Force and Memo."""
        result = thunk.content
        if result.__class__ is tuple:
            self.steps += 1  # Force in place of Look, and then Memo
            thunk.content = BEING_FORCED
            while result.__class__ is tuple:
                result = (_ := result[0][0].run)(result, result := None)
            thunk.content = result
        elif result is BEING_FORCED:
            raise Failure("a lazy value depends on itself")
        return result

    def _apply_dynamically(self, call: Any, _: None) -> Any:
        """Rules Apply, PApp and OApp."""
        call = call[1]
        while (arity := call[0][0].arity) < len(call) - 1:
            self.charge(2)
            call, rest = call[: arity + 1], call[arity + 1 :]
            call = (finish(call, call := None), *rest)
        if arity == len(call) - 1:
            return call
        self.allocations += 1
        return partial_application(call)

    def operation(self, name: str) -> Callable[..., Any]:
        """The function of a builtin, which pays for what it does."""
        if name not in self._operations:
            self._operations[name] = self._paying(BUILTINS[name])
        return self._operations[name]

    def _paying(self, info: BuiltinInfo) -> Callable[..., Any]:
        run = self.metered(info)

        def trace(message: str, result: object) -> object:
            self.charge(0)
            self.log.append(message)
            return run(message, result)

        def growing(left: object, right: object) -> object:
            result = run(left, right)
            if steps := growth_steps(result):
                self.charge(steps)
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
