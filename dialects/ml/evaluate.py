"""The ML machine: Fig. 7, with the dynamic arity of §7. A step is one use of one rule.

Note "Two speeds". Most code of a short run is entered once or twice, and translating it would
take far longer than running it. So a function is interpreted at first, and translated to Python
once it has been called often. The two share the heap, and count the same steps.
"""

from collections.abc import Sequence
from typing import Any, ClassVar

from ..constants import Failure
from ..core import Argument
from .machine.heap import PendingCall, finish
from .machine.interpret import Interpreter
from .machine.runtime import Runtime
from .machine.translate import translated
from .misuse import Misuse
from .syntax import Main


class Machine(Runtime):
    interpreted_calls: ClassVar[int] = 16
    """So many calls of a function take about as long to interpret as it takes to translate."""

    def result(self, root: Main, arguments: Sequence[Argument]) -> Any:
        self.load(root)
        self._interpreter = Interpreter(self)
        try:
            value = finish(self._interpreter.tail(root.body, {}))
            apply = [self.code(root.apply.params, root.apply.body, closed=True)]
            for argument in arguments:
                value = finish((apply, value, argument.value))
        except Failure:
            self.charge(0)
            raise
        except (AttributeError, IndexError, TypeError, ValueError) as error:
            # Python itself objects to a call of what has no code, and to a wrong number of values.
            self.charge(0)
            raise Misuse from error
        self.charge(0)
        return value

    def run_untranslated(self, call: PendingCall, _: None) -> Any:
        code = call[0][0]
        code.calls += 1
        if code.calls > self.interpreted_calls:
            code.run = translated(code, self)
            return call
        self.charge(0)
        environment = code.environment(call)
        del call
        return self._interpreter.tail(code.body, environment)
