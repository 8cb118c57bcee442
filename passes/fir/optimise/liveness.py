"""Which terms, types and datatypes a program needs."""

from collections.abc import Callable
from typing import Any

from ....dialects.core import Node, Program, TypeLevel, free_type_variables
from ....dialects.fir import Apply, Datatype, Instantiate, LetData, LetRecData, LetType, TypeAbs
from ...generic.analysis.call_graph import components, references
from ...generic.analysis.liveness import Liveness


class TypeLiveness(Liveness):
    def __init__(self, program: Program) -> None:
        self.types: set[str] = set()
        super().__init__(program)

    def cases(self) -> dict[type[Node], Callable[[Any], None]]:
        forms = self.program.dialect.forms
        typed = [form for form in forms if any(each.is_type_level for each in form.shape.fields)]
        return {
            **dict.fromkeys(typed, self._typed),
            **super().cases(),
            **dict.fromkeys([LetType, Instantiate], self._type_binding),
            **dict.fromkeys([LetData, LetRecData], self._datatypes),
        }

    def keep(self, binding: Node) -> None:
        for child in (binding.function if isinstance(binding, Apply) else binding).children():
            if isinstance(child, TypeLevel):
                self.types |= free_type_variables(child)

    def _typed(self, node: Node) -> None:
        self.keep(node)
        self.visit_children(node)

    def _type_binding(self, term: LetType | Instantiate) -> None:
        self.visit_children(term)
        binder: Any = term.function if isinstance(term, Instantiate) else term
        is_binding = binder is term or isinstance(binder, TypeAbs)
        if is_binding and binder.name not in self.types:
            self.dead.add(id(term))
        else:
            self.keep(term)

    def _datatypes(self, let: LetData | LetRecData) -> None:
        """What the constructors of a live datatype mention is used too."""
        self.visit(let.body)
        datatypes = let.datatypes
        mentions = [free_type_variables(datatype) for datatype in datatypes]
        for component in reversed(components(references([d.name for d in datatypes], mentions))):
            if any(self._uses(datatypes[index]) for index in component):
                self.types.update(*[mentions[index] for index in component])
            else:
                self.dead.update([id(datatypes[index]) for index in component])

    def _uses(self, datatype: Datatype) -> bool:
        terms = [datatype.matcher, *[constructor.name for constructor in datatype.constructors]]
        return datatype.name in self.types or not self.variables.isdisjoint(terms)
