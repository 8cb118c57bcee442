"""Value numbers: two terms with one number have one value, wherever both can be evaluated.

Only atoms, and calls of builtins on numbered terms, have a number. Such a call may fail, but then
it fails the first time; and it does not log, so the second time can be left out.
"""

from collections import Counter
from collections.abc import Hashable

from ....dialects.constants import BUILTINS
from ....dialects.core import Node, Program, Type, canonical, walk
from ....dialects.fir import Apply, Builtin, Constant, Let, Var, normalise, spine
from ...generic.analysis.effects import effects
from ..analysis.arity import LONGEST_BUILTIN_CALL, short_head


class Numbering:
    def __init__(self, program: Program) -> None:
        self._is_suspended = effects(program).is_suspended
        self._numbers: dict[Hashable, int] = {}
        self._of_variables: dict[str, int] = {}
        self._of_calls: dict[int, int | None] = {}
        self._counts: Counter[int | None] = Counter()
        for term in walk(program.root, Let, Apply):
            if isinstance(term, Apply):
                self._counts[self._number(term)] += 1
            elif (number := self._number(term.bound)) is not None:
                self._of_variables[term.name] = number
        del self._counts[None]
        self.has_repeats = max(self._counts.values(), default=0) > 1

    def repeated(self, term: Node) -> int | None:
        """The number of a call that the program makes in several places."""
        number = self._of_calls.get(id(term))
        return number if self._counts[number] > 1 else None

    def _number(self, node: Node) -> int | None:
        if isinstance(node, Apply):
            if id(node) not in self._of_calls:
                self._of_calls[id(node)] = self._number_of_call(node)
            return self._of_calls[id(node)]
        if isinstance(node, Var) and not self._is_suspended(node.name):
            return self._of_variables.get(node.name) or self._intern(node.name)
        if isinstance(node, Constant):
            return self._intern((node.type, node.value))
        return self._intern(canonical(normalise(node))) if isinstance(node, Type) else None

    def _number_of_call(self, call: Apply) -> int | None:
        head, count = short_head(call, LONGEST_BUILTIN_CALL)
        if not isinstance(head, Builtin) or head.name == "trace":
            return None
        if count != BUILTINS[head.name].type_arity + BUILTINS[head.name].arity:
            return None
        numbers = [self._number(argument) for argument in spine(call)[1]]
        return None if None in numbers else self._intern((head.name, *numbers))

    def _intern(self, key: Hashable) -> int:
        return self._numbers.setdefault(key, len(self._numbers) + 1)
