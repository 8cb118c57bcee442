"""What the live code that a pass has met so far uses."""

from collections.abc import Sequence

from ....dialects.core import Node, TypeLevel, free_type_variables
from ....dialects.fir import Datatype
from ..analysis.dependencies import components, references


class Used:
    def __init__(self) -> None:
        self.terms: set[str] = set()
        self.types: set[str] = set()

    def add_types_of(self, node: Node) -> None:
        """Those of the node itself, and not of the terms in it."""
        for child in node.children():
            if isinstance(child, TypeLevel):
                self.types |= free_type_variables(child)

    def keep(self, datatypes: Sequence[Datatype]) -> list[Datatype]:
        """The live datatypes of a group. What their constructors mention is then used too."""
        mentions = [free_type_variables(datatype) for datatype in datatypes]
        live: list[int] = []
        for component in reversed(components(references([d.name for d in datatypes], mentions))):
            if any(self._uses(datatypes[index]) for index in component):
                live += component
                self.types.update(*[mentions[index] for index in component])
        return [datatypes[index] for index in sorted(live)]

    def _uses(self, datatype: Datatype) -> bool:
        terms = [datatype.matcher, *[constructor.name for constructor in datatype.constructors]]
        return datatype.name in self.types or not self.terms.isdisjoint(terms)
