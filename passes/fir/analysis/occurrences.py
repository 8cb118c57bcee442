"""How often, and where, each variable is used."""

from collections import Counter
from typing import Any

from ....dialects.core import Program
from ....dialects.fir import Apply, Binding, Instantiate, Lambda, Let, NonStrictLet, TypeAbs, Var


class Occurrences:
    def __init__(self, program: Program) -> None:
        self.uses: Counter[str] = Counter()
        self.called: set[str] = set()
        """The variables that are applied to a term or a type somewhere."""
        self.delayed: set[str] = set()
        """Those with a use that may run many times for one run of the binding."""
        self._depths: dict[str, int] = {}
        self.learn(program.root)

    def learn(self, term: Any, arguments: int = 0, depth: int = 0) -> None:
        """Count the uses in a term that is given `arguments`, under `depth` delays."""
        form = term.__class__
        if form is Var:
            self.uses[term.name] += 1
            if arguments:
                self.called.add(term.name)
            if depth != self._depths.get(term.name):
                self.delayed.add(term.name)
        elif form is Apply:
            self.learn(term.function, arguments + 1, depth)
            self.learn(term.argument, 0, depth)
        elif form is Instantiate:
            self.learn(term.function, arguments + 1, depth)
        elif form is Lambda or form is TypeAbs:
            depth += not arguments  # one that is applied at once delays nothing
            if form is Lambda:
                self._depths[term.name] = depth
            self.learn(term.body, max(0, arguments - 1), depth)
        elif form is Let or form is NonStrictLet:
            self._depths[term.name] = depth
            self.learn(term.bound, 0, depth + (form is NonStrictLet))
            self.learn(term.body, arguments, depth)
        else:
            for child in term.subterms():
                self.learn(child, 0, depth + (form is Binding))
